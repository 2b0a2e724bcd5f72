import pytest
from django.core.exceptions import PermissionDenied
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.utils import timezone

from dispatchboard.spreadsheets.importing import import_county
from portal.accounts.actor import Actor, Route
from portal.accounts.roles import Role
from portal.journal.models import Entry, Pulse
from staffing.models import Capability, Level, Station, Unit
from staffing.queries.roster import current_roster
from tests.county import unit
from tests.dispatchboard.spreadsheets.samples import (
    BOXES,
    UNITS,
    every_field,
    load,
    order,
    problems,
    run,
    undone,
)

pytestmark = pytest.mark.django_db


def test_a_cad_roster_and_run_cards_load_as_they_are():
    assert not current_roster().units
    notes = "\n".join(load(boxes=BOXES, units=UNITS).notes)

    assert order("0041") == ["41", "42", "MCF/709", "709"]
    assert order("I99001") == ["FIRE/ZZ06", "MCF/709"]
    assert Station.objects.get(code="FIRE/ZZ06").agency is None
    assert current_roster().agencies[unit("A417").agency_id].name == "Station 42"
    assert unit("E411").capabilities == {"engine", "first-responder", "BLS", "CO"}
    assert not Capability.objects.get(code="BLS").on_board
    assert notes.count("Matched FIRE/41 to station 41") == 1
    assert "units.csv: ignored the column headed “status”." in notes
    assert "on no next-due list, for 2 units: ALS42 and K42." in notes
    assert "2 stations with no roster kept in due order, first due in 1 box." in notes


@pytest.mark.parametrize(
    ("codes", "type_name", "on_board"),
    [
        ("a", "Ambulance", {"transport"}),
        ("E ALS", "Engine", {"engine", "first-responder"}),
        ("AERIAL Q", "Ladder", {"ladder"}),
        ("AERIAL; E", "Quint", {"engine", "first-responder", "ladder"}),
        ("Engine Ladder", "Quint", {"engine", "first-responder", "ladder"}),
        ("K E", "Engine", {"engine", "first-responder"}),
        ("K EK", "Tanker", set()),
        ("BC", "Chief", {"chief"}),
        ("First Responder", "Support", {"first-responder"}),
        ("ALS BLS MEDIC RE FE T", "Support", set()),
        ("BRUSH TRUCK", "Support", set()),
        ("Brush Engine", "Support", set()),
        ("", "Support", set()),
    ],
)
def test_a_type_comes_from_sure_codes_and_never_from_the_call_sign(codes, type_name, on_board):
    load(units=f"station,unit,capabilities\n1,E1,{codes}")
    shown = {code for code, one in current_roster().capabilities.items() if one.on_board}
    assert (unit("E1").type_name, unit("E1").capabilities & shown) == (type_name, on_board)


def test_a_second_run_and_a_dry_run_write_nothing():
    load(units=UNITS, boxes=BOXES)
    before = every_field(), Entry.objects.count(), Pulse.objects.values().get()
    assert not load(units=UNITS, boxes=BOXES).has_work
    assert run(units=UNITS + "43,A430,A,AQ", dry_run=True).has_work
    assert (every_field(), Entry.objects.count(), Pulse.objects.values().get()) == before


def test_every_problem_is_listed_by_file_and_row_and_nothing_is_written():
    before, long = every_field(), "E" * 31
    found = problems(
        units=f"station,unit,retired\n1,E1,no\n\n1,,no\n1,E2,maybe\n2,e 1,no\n,E3,no\n1,{long},",
        boxes="box,due_1,due_2\n01,1,1\n02,,\n03,1,2,3\n04,#N/A",
    )
    expected = [
        "boxes.csv, row 2: Box “01” lists station 1 more than once.",
        "boxes.csv, row 3: Box “02” lists no stations.",
        "boxes.csv, row 4, cell D4: “3” is in column 4, which has no heading.",
        "boxes.csv, row 5, cell B5: “#N/A” cannot go under due. That is a formula's error.",
        "units.csv, row 4, cell B4: It has no unit.",
        "units.csv, row 5, cell C5: “maybe” cannot go under retired. Write yes or no.",
        "units.csv, row 6: Unit “E1” is also in units.csv, row 2, which differs under station.",
        "units.csv, row 7: Unit “E3” is new and has no station.",
        f"units.csv, row 8, cell B8: “{long}” cannot go under unit. It has 31 characters.",
    ]
    assert [one[: len(start)] for one, start in zip(found, expected, strict=True)] == expected
    assert every_field() == before
    assert not Entry.objects.exists()


def test_rows_and_columns_that_are_left_out_are_left_alone(county):
    load(boxes="box,ems_due_1\n0101,R2")
    load(units="unit,retired\nE1107,no\nL11,yes", boxes="box,due_1,due_2\n0101,Company 1,r1")

    assert (order("0101"), order("0101", "ems"), len(order("0701"))) == (["F1", "R1"], ["R2"], 4)
    assert unit("Wagon 1107").shared_crew_id == unit("M1107").shared_crew_id is not None
    assert [one.call_sign for one in Unit.objects.filter(retired=True)] == ["L11"]


def test_a_unit_that_moves_changes_hands_and_the_journal_says_so(county):
    load(units="station,unit\nF1,E1107")
    entry = Entry.objects.get(kind="unit-changed")
    assert (entry.route, entry.unit_id) == (Route.IMPORT, unit("E1107").id)
    assert entry.text == (
        "Changed unit E1107: station from “7” to “F1”; agency from “Mill Fire” to “Ridge Fire”; "
        "shared_crew from “Duty crew” to “”."
    )


def test_a_level_is_found_by_its_code_or_its_name():
    load(levels="level,code\nParamedic,MDC\nTrauma,AEMT")
    assert [(one.name, one.code) for one in Level.objects.all()[:2]] == [
        ("Paramedic", "MDC"),
        ("Trauma", "AEMT"),
    ]
    assert "already named “Squad”" in problems(levels="level,code\nSquad,MDC")[0]
    assert "is new" in problems(levels="level,code\nCritical,CCT")[0]


def test_settings_keep_the_limits_that_the_admin_enforces():
    found = problems(county="time_zone,shift_starts,lead_minutes\nMars,6,999")
    assert [one.split(" cannot")[0][-5:] for one in found] == ["Mars”", ": “6”", "“999”"]


def test_queries_do_not_grow_with_the_rows():
    def queries(size):
        units = "".join(f"{n},E{n},E X{n}\n" for n in range(size))
        boxes = "".join(f"0{n},FIRE/{n},MCF/{n}\n" for n in range(size)) + "Z,FIRE/0,FIRE/ZZ"
        with undone(), CaptureQueriesContext(connection) as captured:
            load(units="station,unit,capabilities\n" + units, boxes="box,due_1,due_2\n" + boxes)
        return len(captured)

    assert queries(2) == queries(10)


def test_only_an_admin_imports():
    with pytest.raises(PermissionDenied):
        import_county(by=Actor("chief", Role.CHIEF, Route.IMPORT), files=[], now=timezone.now())
