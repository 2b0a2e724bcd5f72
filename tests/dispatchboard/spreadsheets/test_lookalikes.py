import pytest

from staffing.models import Unit
from tests.dispatchboard.spreadsheets.samples import BOXES, UNITS, load, order

pytestmark = pytest.mark.django_db

ROSTER = "station,unit,type\n1,E11,Engine\nRescue 5,R51,Ambulance\n"


def test_a_station_can_be_written_as_the_pages_show_it():
    plan = load(units=ROSTER, cards="box,due_1\nA,station 1")
    load(cards="box,due_1\nB,Station 1")
    assert (order("A"), order("B"), plan.warnings) == (["1"], ["1"], [])


def test_station_1_is_not_the_station_that_is_named_rescue_1():
    load(stations="station,name\n1,Rescue 1", units=ROSTER, cards="box,due_1\nA,Station 1")
    assert order("A") == ["Station 1"]


@pytest.mark.parametrize(
    ("written", "doubt"),
    [
        ("Co 1", "“Co 1” is kept apart from “1”"),
        ("5", "“5” is kept apart from “Rescue 5”"),
        ("E11", "“E11” is a unit at station “1”"),
    ],
)
def test_a_new_empty_station_that_looks_like_our_own_is_warned_of(written, doubt):
    plan = load(units=ROSTER, cards=f"box,due_1\nA,{written}")
    [warning] = plan.warnings
    assert doubt in warning
    assert warning in plan.notes
    assert order("A") == [written]


def test_a_neighbour_with_a_prefix_or_a_row_of_its_own_is_no_lookalike():
    plan = load(units=UNITS, boxes=BOXES, stations="station,name\nCo 41,Over the line")
    assert not any("named like" in warning for warning in plan.warnings)


def test_an_als_or_bls_ambulance_is_an_ambulance():
    load(units="station,unit,type\n1,A1,ALS Ambulance\n1,A2,BLS ambulance")
    assert [unit.type.name for unit in Unit.objects.all()] == ["Ambulance"] * 2


def test_a_call_sign_that_differs_from_another_only_by_punctuation_is_warned_of():
    load(units=ROSTER)
    [warning] = load(units="station,unit,type\n1,E-11,Engine").warnings
    assert "“E11” and “E-11”" in warning
