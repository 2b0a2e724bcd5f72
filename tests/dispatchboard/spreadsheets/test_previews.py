import json
from dataclasses import asdict

import pytest
from django.utils import timezone

from dispatchboard.spreadsheets.answers import IGNORE, SKIP, Answers
from dispatchboard.spreadsheets.importing import import_county
from dispatchboard.spreadsheets.plan import Difference, Item
from dispatchboard.spreadsheets.reading.files import File
from staffing.models import Unit
from tests.dispatchboard.spreadsheets.samples import IMPORTER, load, order, run

pytestmark = pytest.mark.django_db

STRANGE = "Fleet list\nHouse,Rig,Type,\n1,E1,Engine,old\n1,E2,Engine,\n"


def test_a_sheet_and_its_columns_can_be_assigned():
    assert run(fleet=STRANGE).sheets[0].kind == ""
    [sheet] = run(fleet=STRANGE, answers=Answers(kinds={"fleet.csv": "units"})).sheets
    assert [one.label for one in sheet.recognised] == ["Type"]
    assert [(one.letter, one.heading, one.samples) for one in sheet.unrecognised] == [
        ("A", "House", ["1"]),
        ("B", "Rig", ["E1", "E2"]),
        ("D", "", ["old"]),
    ]
    offered = {choice.label: choice.value for choice in sheet.unrecognised[0].choices}
    assert "Type" not in offered

    columns = {"A": offered["Station"], "B": offered["Unit"], "D": IGNORE}
    answers = Answers({"fleet.csv": "units", "other.csv": SKIP}, {"fleet.csv": columns})
    kept = Answers(**json.loads(json.dumps(asdict(answers))))
    plan = load(fleet=STRANGE, other="station,unit\n2,E3", answers=kept)
    assert sorted(map(str, Unit.objects.all())) == ["E1", "E2"]
    assert json.loads(json.dumps(asdict(plan)))["sheets"][1]["skipped"] == "You chose to skip it."


def test_a_column_can_be_assigned_to_a_place():
    cards = "box,due_1,Backup,due_3\n1,A,B,C"
    load(cards=cards, answers=Answers(columns={"cards.csv": {"C": "main:2"}}))
    assert order("1") == ["A", "B", "C"]


def test_a_preview_says_what_is_added_changed_and_left_alone():
    load(units="station,unit,type\n1,E1,Engine\n1,E2,Engine\n1,E3,Engine")
    [units] = run(units="station,unit,type\n1,E1,Quint\n1,E2,\n1,E4,Engine", dry_run=True).tallies
    assert [item.name for item in units.added] == ["E4"]
    assert units.changed == [Item("E1", [Difference("type", "Engine", "Quint")])]
    assert (units.unchanged, units.unlisted) == (["E2"], 1)


def test_a_confirm_writes_only_what_its_preview_showed():
    load(cards="box,due_1\n1,A\n2,B")
    preview = run(cards="box,due_1\n1,B", dry_run=True)
    load(cards="box,due_1\n1,C")
    stale = run(cards="box,due_1\n1,B", fingerprint=preview.fingerprint)
    assert (stale.out_of_date, stale.written, order("1")) == (True, False, ["C"])

    load(cards="box,due_1\n2,A")  # no part of this plan
    assert run(cards="box,due_1\n1,B", fingerprint=stale.fingerprint).written
    assert order("1") == ["B"]


def test_a_change_made_while_the_import_was_planning_is_noticed():
    preview = run(cards="box,due_1\n1,B", dry_run=True)

    def interfere(step):
        if step.startswith("Comparing") and not order("1"):
            load(cards="box,due_1\n1,C")

    plan = import_county(
        by=IMPORTER,
        files=[File("cards.csv", b"box,due_1\n1,B")],
        now=timezone.now(),
        fingerprint=preview.fingerprint,
        progress=interfere,
    )
    assert (plan.out_of_date, order("1")) == (True, ["C"])
