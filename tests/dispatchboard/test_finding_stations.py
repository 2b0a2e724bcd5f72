import pytest

from dispatchboard.queries.run_cards import current_run_cards
from dispatchboard.rules.run_cards import find_box
from portal.refusals import Refused
from staffing.models import County
from staffing.queries.roster import current_roster
from tests.county import add_box, add_station, editing_setup


@pytest.fixture(autouse=True)
def prefixed(county):
    with editing_setup():
        County.objects.update(run_card_prefix="FIRE")
    for box, code in {"A": "901", "B": "FIRE/927", "C": "MCF/709"}.items():
        add_station(code)
        add_box(box, code)


def find(typed):
    return find_box(current_run_cards(), current_roster(), typed).card.number


@pytest.mark.parametrize(
    ("typed", "box"),
    [("FIRE/901", "A"), ("station fire/901", "A"), ("927", "B"), ("Station 927", "B")],
)
def test_the_countys_own_prefix_may_be_put_on_or_left_off(typed, box):
    assert find(typed) == box


@pytest.mark.parametrize(
    ("typed", "meant"),
    [("709", "MCF/709"), ("MCF/901", "901"), ("station 902", "901"), ("Rescu 1", "R1")],
)
def test_stations_are_suggested_and_a_neighbours_is_never_assumed(typed, meant):
    with pytest.raises(Refused, match=f"Did you mean station {meant}"):
        find(typed)
