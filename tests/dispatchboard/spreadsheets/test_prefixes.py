import pytest

from staffing.models import Station
from tests.dispatchboard.spreadsheets.samples import (
    BOXES,
    UNITS,
    every_field,
    load,
    order,
    problems,
    undone,
)

pytestmark = pytest.mark.django_db


@pytest.mark.parametrize("names", [("units", "boxes"), ("boxes", "units")])
def test_separate_runs_in_either_order_end_as_one_run_does(names):
    files = {"units": UNITS, "boxes": BOXES}
    with undone():
        load(**files)
        together = every_field()
    for name in names:
        load(**{name: files[name]})
    assert every_field() == together


def test_a_later_station_takes_our_placeholder_and_never_a_neighbours():
    load(units="station,unit\n41,E41", boxes="box,due_1,due_2,due_3\n1,FIRE/41,MCF/709,FIRE/43")
    load(units="station,unit\n709,E709\n43,E43")
    assert order("1") == ["41", "MCF/709", "43"]


def test_a_station_listed_before_its_units_takes_its_placeholders_places():
    load(stations="station,name\n41,Company 41")
    load(boxes="box,due_1\n1,FIRE/41")
    load(units="station,unit\n41,E41")
    assert order("1") == ["41"]
    assert Station.objects.get(code="FIRE/41").retired


def test_cards_that_write_our_stations_bare_leave_every_prefix_to_the_neighbours():
    plan = load(units="station,unit\n41,E41\n709,E709", boxes="box,due_1,due_2\n1,41,MCF/709")
    assert order("1") == ["41", "MCF/709"]
    assert "Kept as other counties' stations, though numbered like yours: MCF/709." in plan.notes


@pytest.mark.parametrize(
    "boxes",
    [
        "box,due_1,due_2\n1,FIRE/41,MCF/709\n2,MCF/709,FIRE/41",  # neither leads
        "box,due_1,due_2\n1,FIRE/99,MCF/709",  # the one that leads fits no station
    ],
)
def test_an_unclear_prefix_is_refused_until_the_county_names_its_own(boxes):
    units = "station,unit\n41,E41\n709,E709"
    doubt = "boxes.csv, row 2: MCF/709 could be your station 709 or another county's"
    assert any(one.startswith(doubt) for one in problems(units=units, boxes=boxes))

    load(units=units, boxes=boxes, county="run_card_prefix\nfire")
    assert order("1")[1] == "MCF/709"
    assert not Station.objects.filter(code="FIRE/41").exists()
