import pytest

from dispatchboard.calls.queries.procedure import current_procedure
from dispatchboard.calls.rules.presets import PRESETS
from dispatchboard.models import CallType
from tests.calls import mark, start, use_rules
from tests.county import staff
from tests.dispatchboard.spreadsheets.samples import exported, load, problems

pytestmark = pytest.mark.usefixtures("county")


def test_exported_rules_replace_every_setting_and_empty_cells_clear():
    augusta = exported()["dispatch_rules"]
    use_rules("franklin")
    load(rules=augusta)
    assert current_procedure().policy == PRESETS["augusta"]


def test_a_row_replaces_a_call_types_needs_in_order():
    load(types="call_type,needs\nsick person,transport at MDC; 2 x engine\n")
    needs = CallType.objects.get(code="SP").needs.all()
    assert list(map(str, needs)) == ["1 × Transport at Medic or higher", "2 × Engine"]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("call_type,kind\nStroke,ems", "Give its kind and its needs"),
        ("call_type,needs\nLocal,", "would alert nobody"),
        ("call_type,needs\nLocal,2 boat", "no capability “boat”"),
        ("call_type,needs\nLocal,11 engine", "1 to 10 units"),
        ("call_type,needs\nLocal,engine at MDC", "staffed by level"),
        ("call_type,needs\nLocal,transport at XYZ", "No level has the code"),
        ("call_type,code\nLocal,SP", "already means Sick person"),
        ("fire_other,ems_other\n6:00 advise,", "nobody to advise"),
        ("covered_within,covered_allows\n3,5:00", "minutes and seconds"),
        ("career_starts,career_ends\nnoon,1800", "24-hour form"),
        ("box,dual_station_1\n0701,7", "two different stations"),
        ("box,dual_station_1,dual_station_2\n0701,7,X9", "not in this box's due order"),
    ],
)
def test_an_impossible_row_is_refused_with_its_cause(text, cause):
    (problem,) = problems(sheet=text)
    assert problem.startswith("sheet.csv, row 2")
    assert cause in problem


@pytest.mark.parametrize(
    "text",
    [
        "unit,retired\nM1107,yes",
        "unit,station\nM1107,R1",
        "unit,shared_crew\nM1107,",
        "station,shared_crew,crews,retired\n7,Duty crew,1,yes",
    ],
)
def test_a_unit_on_a_call_is_not_uprooted(text):
    staff("MDC M1107", "until 1800")
    call_id = start(box="0701")
    (problem,) = problems(sheet=text)
    assert f"M1107 is not in quarters (dispatched, call {call_id})" in problem
    mark("M1107", "in quarters")
    assert load(sheet=text).has_work
