import pytest

from dispatchboard.models import Box
from dispatchboard.spreadsheets.answers import Answers
from staffing.models import Station
from tests.dispatchboard.spreadsheets.samples import load, order, problems, run

pytestmark = pytest.mark.django_db

LAYOUTS = [
    "Box Area,1st Due,2nd Due,3rd Due\n01,9,R2,30",
    "box,1st,2nd,3rd\n01,9.0,R2,30",
    "box,due_1,due_2,due_3\n01,\uff19,R2,30",
    "Box,Order,Station\n01,3,30\n01,1,9\n01,2,R2",
    "Company,Due,ESZ\nR2,2nd,01\n30,3.0,01\n9,First Due,01\n9,1,01",
    *(
        f'Box,Due Order\n01,"{mark.join(["9", "R2", "30"])}"'
        for mark in (",", "; ", " ", "|", "-", " - ", "/", " / ", ">", " -> ", " → ", "\n", "\t")
    ),
]


@pytest.mark.parametrize("cards", LAYOUTS)
def test_every_layout_gives_the_same_order(cards):
    load(cards=cards)
    assert order("01") == ["9", "R2", "30"]


@pytest.mark.parametrize(
    ("cell", "stations"),
    [
        ("FIRE/9 MCF/7", ["FIRE/9", "MCF/7"]),
        ("MCF/7", ["MCF/7"]),
        ("Mill Creek", ["Mill Creek"]),
        ("Rescue 5 Station 5", ["Rescue 5", "Station 5"]),
        ("Rescue 5 > Station 5 > 5", ["Rescue 5", "Station 5", "5"]),
    ],
)
def test_a_name_in_one_cell_is_kept_whole_and_never_merged_by_its_number(cell, stations):
    load(cards=f"box,stations\n1,{cell}")
    assert order("1") == stations


def test_rows_can_give_each_service_its_own_order():
    load(cards="box,service,order,station\n1,EMS,1,R1\n1,,1,F1\n1,ems,2,F1")
    assert (order("1"), order("1", "ems")) == (["F1"], ["R1", "F1"])


@pytest.mark.parametrize(
    ("rows", "cause"),
    [
        ("1,3,B\n1,1,A", "row 2: Box “1” has a place 3 but no place 2"),
        ("1,1,A\n1,1,B", "row 3: Box “1” already has station A in place 1, in cards.csv, row 2"),
        ("1,1,A\n1,2,A", "lists station A more than once"),
        ("1,0,A\n1,1,B", "has a place 0"),
        ("1,1,A\n1,two,B\n1,3,C", "cell B3: “two” cannot go under order"),
    ],
)
def test_gaps_and_duplicates_among_the_rows_are_caught(rows, cause):
    [problem] = problems(cards=f"box,order,station\n{rows}")
    assert cause in problem


@pytest.mark.parametrize("box", ["1-Jan", "Mar-01", "02-Feb-26", "1/2/2026", "2026-01-02 00:00:00"])
def test_a_box_that_became_a_date_is_refused_in_a_text_file_too(box):
    [problem] = problems(cards=f"due_1,box\n7,{box}")
    assert problem.startswith("cards.csv, row 2, cell B2")
    assert "took it for a date" in problem


def test_a_box_that_only_resembles_a_date_is_kept():
    load(cards="box,due_1\n1-1,7\n10-1-12,7\nMAR-01,7\n'1-Jan,7\n12.0,7")
    assert set(map(str, Box.objects.all())) == {"1-1", "10-1-12", "MAR-01", "1-Jan", "12"}


@pytest.mark.parametrize(("answer", "of_0101", "of_101"), [(0, ["B"], []), (1, ["A"], ["B"])])
def test_a_box_that_lost_its_zero_is_asked_about(answer, of_0101, of_101):
    load(cards="box,due_1\n0101,A")
    asked = run(cards="box,due_1\n101,B\n202,B")
    [question] = asked.open_questions
    assert (asked.written, question.where.row, Box.objects.count()) == (False, 2, 1)

    answers = Answers(questions={question.key: question.choices[answer].value})
    assert load(cards="box,due_1\n101,B", answers=answers).written
    assert (order("0101"), order("101")) == (of_0101, of_101)
    assert not run(cards="box,due_1\n0101,A").questions


def test_zeros_lost_within_one_upload_are_asked_about_for_stations_too():
    files = {"units": "station,unit\n07,E1", "cards": "box,order,station\n101,2,8\n0101,1,7"}
    plan = run(**files)
    assert [one.key for one in plan.open_questions] == ["zeros:station:7", "zeros:box:101"]
    assert plan.problems == []
    load(**files, answers=Answers(questions={"zeros": "same"}))
    assert order("0101") == ["07", "8"]
    assert Station.objects.count() == 2
