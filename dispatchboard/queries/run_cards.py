from functools import lru_cache
from itertools import groupby
from operator import itemgetter

from dispatchboard.models import Box, Place
from dispatchboard.rules.run_cards import RunCard, RunCards
from portal.journal.models import Pulse
from portal.journal.queries import read_pulse
from staffing.rules.roster import natural_order


def current_run_cards(pulse: Pulse | None = None) -> RunCards:
    """The run cards, which each process reads once for each change to the setup."""
    return _run_cards((pulse or read_pulse()).setup_stamp)


@lru_cache(maxsize=1)
def _run_cards(setup_stamp: str) -> RunCards:
    places = Place.objects.values_list("box_id", "order", "station_id")
    orders: dict[int, dict[str, tuple[int, ...]]] = {}
    for (box_id, order), rows in groupby(places, key=itemgetter(0, 1)):
        orders.setdefault(box_id, {})[order] = tuple(row[2] for row in rows)
    boxes = sorted(Box.objects.filter(retired=False), key=lambda box: natural_order(box.number))
    return RunCards(
        {
            box.pk: RunCard(box.pk, box.number, box.name, orders.get(box.pk, {}), box.dual)
            for box in boxes
        }
    )
