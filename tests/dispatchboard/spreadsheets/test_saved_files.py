import pytest

from dispatchboard.spreadsheets.reading.tables import LARGEST_FILE, MOST_ROWS
from tests.dispatchboard.spreadsheets.samples import exported, load, order, problems, undone

pytestmark = pytest.mark.django_db

CLEAN = 'station,unit,capabilities,agency\n07,A1,A,Cañon Rescue\n8,E2,"E, CO",Mill Fire\n'
SEMICOLONS = "station;unit;capabilities;agency\n07;A1;A;Cañon Rescue\n8;E2;E, CO;Mill Fire\n"
HEADINGS = "station,unit,capabilities,agency"

SAVED = {
    **{codec: CLEAN.encode(codec) for codec in ("utf-8-sig", "utf-16", "utf-16-be", "cp1252")},
    "semicolons": SEMICOLONS,
    "tabs": SEMICOLONS.replace(";", "\t"),
    "sep line": "sep=|\r\n" + SEMICOLONS.replace(";", "|"),
    "old Mac": CLEAN.replace("\n", "\r"),
    "titles": "Units\nPrinted Monday, 4 January, page 1\n;;;\n" + SEMICOLONS,
    "blank rows": CLEAN.replace("\n", "\n\n,,,\n"),
    "spaces": CLEAN.replace("\n", "\u00a0\n ").replace(',"E, CO",', ' , "E, CO" , '),
    "usual names": CLEAN.replace(HEADINGS, "COMPANY #,Call Sign,Capability Codes,Dept."),
    "repeated headings": CLEAN.replace("\n8", f"\n{HEADINGS}\n8"),
    "zero kept by a formula": CLEAN.replace("07", '="07"'),
}


@pytest.mark.parametrize("way", SAVED)
def test_a_file_gives_the_same_county_however_it_was_saved(way):
    with undone():
        load(units=CLEAN)
        clean = exported()
    load(units=SAVED[way])
    assert exported() == clean
    assert "07,A1,Ambulance,Cañon Rescue" in clean["units"].decode()


def test_places_follow_their_headings_and_not_the_order_of_the_columns():
    load(boxes="ESZ,2nd Due,First Due,Due #3\n01,B,A,C\n02,,A,C\n03,-,A,N/A")
    assert (order("01"), order("02"), order("03")) == (["A", "B", "C"], ["A", "C"], ["A"])


def test_a_station_that_became_a_decimal_is_the_same_station():
    load(stations="station,name\n41.0,Mill", units="station,unit\n41.0,E1", boxes="box,due_1\n1,41")
    assert exported()["stations"].decode().splitlines()[1:] == ["41,Mill,Mill,,no"]


DEEP = "box," + ",".join(f"due_{n + 1}" for n in range(201)) + "\n1," + "7," * 201
REFUSED = {
    "It is empty": "\n\n",
    "headings are not recognised": "station,rig\n1,E1",
    "looks like units, but has no column headed unit": "station,rig,type\n1,E1,Engine",
    "“unit” and “Unit” mean the same": "station,unit,Unit\n1,E1,E2",
    "for due_3 but none for due_2": "box,due_1,dew_2,due_3\n1,1,2,3",
    "row 2: A cell has a quotation mark": 'station,unit,notes\n1,E1,"open\n1,E2,\n',
    "Line 2 is UTF-8, but other": b"agency\nPe\xc3\xb1a\nDo\xf1a",
    "took it for a number": "box,due_1\n1.00E+05,1",
    "cell A3: This is a row of totals": "unit_type,min_crew\nBoat,2\nTotal:,2",
    "cannot be opened as a workbook": b"PK\x03\x04",
    "cell A2: It has no station": "station,name\n-,-",
    "“NaN” cannot go under due": "box,due_1\n1,NaN",
    "not text": b"\x89PNG\r\n\x1a\n\0\0",
    "unprintable": "station,unit\n1,E\x1b1",
    "larger than 20 MB": b" " * (LARGEST_FILE + 1),
    "more than 200,000 rows": "unit\n" + "1\n" * (MOST_ROWS + 1),
    "lists 201 under due": DEEP,
}


@pytest.mark.parametrize("cause", REFUSED)
def test_a_file_that_cannot_be_read_safely_is_refused_with_its_cause(cause):
    [problem] = problems(odd=REFUSED[cause])
    assert problem.startswith("odd.csv")
    assert cause in problem
