from functools import lru_cache
from itertools import groupby
from operator import itemgetter

from django.db.models import QuerySet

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
    return RunCards({card.id: card for card in read_cards(Box.objects.filter(retired=False))})


def read_cards(boxes: QuerySet[Box]) -> list[RunCard]:
    places = Place.objects.filter(box__in=boxes).values_list("box_id", "order", "station_id")
    orders: dict[int, dict[str, tuple[int, ...]]] = {}
    for (box_id, order), rows in groupby(places, key=itemgetter(0, 1)):
        orders.setdefault(box_id, {})[order] = tuple(row[2] for row in rows)
    return [
        RunCard(box.pk, box.number, box.name, orders.get(box.pk, {}), box.dual)
        for box in sorted(boxes, key=lambda box: natural_order(box.number))
    ]
