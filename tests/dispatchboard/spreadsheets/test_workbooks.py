"""Every file here is sent under a name that ends in .csv: its content says what it is."""

import io
import zipfile
from datetime import date, time

import pytest

from dispatchboard.models import DispatchRules
from dispatchboard.spreadsheets.answers import Answers
from dispatchboard.spreadsheets.reading import workbooks
from dispatchboard.spreadsheets.templates import TEMPLATE_KINDS, template_file, template_workbook
from staffing.models import Unit
from tests.dispatchboard.spreadsheets.samples import exported, load, problems, run, undone
from tests.dispatchboard.spreadsheets.workbooks import ods, xls, xlsx, zipped

pytestmark = pytest.mark.django_db

each_format = pytest.mark.parametrize("save", [xlsx, xls, ods])
ROSTER = [["Station", "Unit"], [901, "E1"]]


@each_format
def test_a_messy_workbook_gives_the_same_county_as_clean_files(save):
    with undone():
        load(
            units="station,unit,type\n901,100,Ambulance\nR5,É2,Engine",
            boxes="box,due_1,due_2\n0101,901,R5\n7,R5,",
        )
        clean = exported()
    book = {
        "Notes": [["Station", "Unit"], ["Ask the chief", "Call signs only"]],
        "Cards": [["ESZ", "1st Due", "2nd Due"], ["0101", 901.0, "R5"], [7.0, "r5"]],
        "Sheet3": [],
        "Rigs": [
            [None, "Apparatus list"],
            [None],
            [None, "COMPANY", " Call Sign ", "Type"],
            [None, 901.0, 100, "ambulance"],
            [None, "R5 ", "É2", "Engine"],
        ],
        "Picnic": [["Who", "Brings"], ["Station 1", "Rolls"]],
    }
    plan = load(county=save(book))
    assert exported() == clean
    assert [(one.name, one.kind, one.skipped) for one in plan.sheets] == [
        ("Notes", "skip", "It holds notes."),
        ("Cards", "boxes", ""),
        ("Sheet3", "skip", "It is empty."),
        ("Rigs", "units", ""),
        ("Picnic", "skip", "Its headings are not recognised."),
    ]


@each_format
def test_a_box_that_became_a_date_is_refused_naming_its_cell(save):
    book = save({"Cards": [[None], [None, "Box", "Due 1"], [None, date(2026, 1, 2), 1]]})
    [problem] = run(county=book).problems
    assert (problem.where.sheet, problem.where.cell) == ("Cards", "B3")
    assert "took it for a date" in problem.cause


def test_a_failed_formula_is_not_taken_for_an_empty_place():
    def fail(workbook):
        workbook.get_worksheet_by_name("Cards").write_formula("B2", "=NA()", value="#N/A")

    book = xlsx({"Rigs": ROSTER, "Cards": [["Box", "Due 1", "Due 2"], [1, None, 2]]}, fail)
    [problem] = problems(county=book)
    assert "sheet Cards, row 2, cell B2: “#N/A” cannot go under due" in problem


def test_a_station_merged_down_beside_its_units_houses_them_all():
    def merge(workbook):
        workbook.worksheets()[0].merge_range("A2:A3", 901)

    load(county=xlsx({"Rigs": [["Station", "Unit"], [None, "E1"], [None, "E2"]]}, merge))
    assert set(Unit.objects.values_list("station__code", "call_sign")) == {
        ("901", "E1"),
        ("901", "E2"),
    }


def test_a_cell_that_became_a_time_of_day_is_still_understood():
    def as_a_time(workbook):
        clock = workbook.add_format({"num_format": "h:mm"})
        workbook.worksheets()[0].write_datetime("A2", time(7, 30), clock)

    load(county=xlsx({"Rules": [["career_starts", "career_weekends"], [None, True]]}, as_a_time))
    rules = DispatchRules.objects.get()
    assert (rules.career_starts, rules.career_weekends) == (time(7, 30), True)


def test_a_hidden_sheet_is_read_only_when_asked_for():
    book = xlsx({"Empty": [], "Old": ROSTER}, lambda workbook: workbook.worksheets()[1].hide())
    assert "None of its sheets" in problems(county=book)[0]
    assert load(county=book, answers=Answers(kinds={"county.csv, sheet Old": "units"})).written


@pytest.mark.parametrize(
    ("cell", "cause"),
    [("XFD1048576", "The sheet “Rigs” spans more than"), ("AMZ9", "reaches to cell AMZ9")],
)
def test_one_far_off_cell_is_refused_before_it_fills_the_memory(cell, cause):
    book = xlsx({"Rigs": ROSTER}, lambda workbook: workbook.worksheets()[0].write(cell, "x"))
    [problem] = problems(county=book)
    assert cause in problem


def test_a_small_file_that_unpacks_to_a_huge_one_is_refused():
    bomb = zipped({"xl/sharedStrings.xml": bytes(201 * 1024 * 1024)})
    assert "unpacks to more than 200 MB" in problems(county=bomb)[0]


def test_rows_are_counted_across_a_workbooks_sheets(monkeypatch):
    monkeypatch.setattr(workbooks, "MOST_ROWS", 2)
    assert problems(county=xlsx(dict.fromkeys("AB", ROSTER))) == []
    assert "more than 2 rows" in problems(county=xlsx(dict.fromkeys("ABC", ROSTER)))[0]


@each_format
def test_a_workbook_that_was_cut_short_is_refused(save):
    assert "it is damaged" in problems(county=save({"Rigs": ROSTER})[:300])[0]


def test_each_template_imports_cleanly_as_its_own_kind():
    slugs = [kind.slug for kind in TEMPLATE_KINDS]
    files = load(**{kind.slug: template_file(kind).content for kind in TEMPLATE_KINDS})
    book = load(county=template_workbook().content)
    assert [sheet.kind for sheet in files.sheets] == slugs
    assert [sheet.kind for sheet in book.sheets] == ["skip", *slugs]
    assert not any(sheet.unrecognised for sheet in files.sheets + book.sheets)


def test_the_template_workbook_formats_its_columns_as_text():
    with zipfile.ZipFile(io.BytesIO(template_workbook().content)) as parts:
        assert b'<cellXfs count="3"><xf numFmtId="0"' in (styles := parts.read("xl/styles.xml"))
        assert styles.count(b'<xf numFmtId="49"') == 2  # the format's number for text
        assert b'<col min="1" max="64"' in parts.read("xl/worksheets/sheet5.xml")
