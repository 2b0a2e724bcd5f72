import pytest

from staffing.models import Level, Station
from staffing.rules.updates import EndStaffing, OutOfService
from tests.county import add_box, editing_setup, send, staff, unit
from tests.dispatchboard.board.reading import available, due_rows, words


def test_each_unit_passed_over_stands_in_its_place_with_the_reason(ecc):
    staff("SQD100", "until 1800")
    staff("MDC101", "until 1800", emts=2)
    staff("RES200", "until 1800")
    assert due_rows(ecc, "0101") == [
        "– 101 Medic understaffed · needs 1 paramedic, has 0 Rescue 1",
        "– 100 Squad below level Rescue 1",
        "– Station X9 no roster here: phone them",
        "1 200 Rescue until 1800 Rescue 2",
        "– M1107 not reported Company 7",
    ]
    send(OutOfService(unit("200").id, "Brakes"))
    send(EndStaffing(unit("M1107").id))
    assert due_rows(ecc, "0101")[3:] == [
        "– 200 out of service · Brakes Rescue 2",
        "– M1107 no crew Company 7",
    ]


def test_a_coming_crew_is_set_apart_from_the_reason(ecc):
    send(EndStaffing(unit("100").id))
    staff("MDC100", "1800-0600")
    assert "– 100 no crew · crew from 1800 Rescue 1" in due_rows(ecc, "0101")


def test_a_level_counts_as_transport_once_the_admin_says_so(ecc):
    staff("SQD100", "until 1800")
    assert available(ecc, "0101") == []
    with editing_setup():
        Level.objects.update(transports=True)
    assert available(ecc, "0101") == ["100"]


def test_a_separate_order_applies_only_to_its_own_needs(ecc):
    add_box("0202", "R1 F1 R2 7", ems="R2 R1")
    for name in ("MDC100", "MDC200", "E11", "E1107"):
        staff(name, "until 1800")
    assert available(ecc, "0202") == ["200", "100"]
    assert available(ecc, "0202", "engine") == ["E11", "E1107"]


def test_a_retired_station_leaves_the_order(ecc):
    staff("MDC100", "until 1800")
    with editing_setup():
        Station.objects.filter(code="R1").update(retired=True)
    assert not any("Rescue 1" in row for row in due_rows(ecc, "0101"))


@pytest.mark.parametrize(
    ("typed", "shown"),
    [
        ("box 0101", "Box 0101"),
        ("101", "There is no box 101. This is box 0101."),
        ("rescue 1", "Box 0101 Rescue 1 is first due in 1 box."),
        ("station 7", "Box 0701"),
        ("R2", "Box 0701 Rescue 2 is first due nowhere."),
        ("0102", "There is no box or station “0102”. Did you mean 0101"),
        ("<b>x", "There is no box or station “<b>x”."),
        ("x" * 101, "Type a box number or a station."),
    ],
)
def test_what_can_be_typed_for_a_box(ecc, typed, shown):
    assert shown in words(ecc.get("/board/next-due/", {"box": typed}))


def test_the_lookup_works_without_javascript(ecc):
    staff("MDC200", "until 1800")
    assert "Transport Medic 200 Rescue 2" in words(ecc.get("/board/", {"box": "0101"}))
