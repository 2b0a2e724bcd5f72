"""Files to fill in. Each holds headings alone, so that no example is ever imported by mistake."""

import io

from xlsxwriter import Workbook

from dispatchboard.spreadsheets.columns import Kind, Shape
from dispatchboard.spreadsheets.kinds import AGENCIES, BOXES, CALL_TYPES, PEOPLE, STATIONS, UNITS
from dispatchboard.spreadsheets.reading.files import File

_PLACES = 10
_TEXT = 49  # Excel's number for its Text format
# The fields that a newcomer needs, each with what goes under it.
_GUIDE: dict[Kind, dict[str, str]] = {
    AGENCIES: {
        "name": "Who reports staffing, like Mill Fire Company.",
        "phone": "Where the ECC can reach it.",
        "career": "yes if its crews are paid staff.",
    },
    STATIONS: {
        "code": "As the run cards write it, like 901 or R5.",
        "name": "As it is said on the air, like Rescue 5.",
        "agency": "The agency that staffs it. Leave it empty for another county's station.",
        "phone": "The station's own number.",
    },
    UNITS: {
        "station": "The code of the station that houses it.",
        "call_sign": "Its call sign, like E11.",
        "type": "Ambulance, Engine, Ladder, Quint, Chief, or a type of your own.",
        "aliases": "Other names for it, like Engine 11; Wagon 11.",
        "shared_crew": "The same name for each unit at a station that one crew covers.",
    },
    BOXES: {
        "number": "The box number, like 0101.",
        "name": "The area that it covers.",
        "main": "Station codes in due order. Add due_11 and so on if you need more.",
    },
    CALL_TYPES: {
        "name": "As a dispatcher picks it, like Barn fire.",
        "code": "A short way to type it, like BARN.",
        "kind": "ems, fire or crash.",
        "needs": "What it sends, like 2 engine; 1 ladder; 1 chief.",
    },
    PEOPLE: {
        "name": "As it should read in the journal.",
        "email": "Where their invitation goes.",
        "username": "Leave it empty to have one made from the email address.",
        "role": "officer, chief, dispatcher, supervisor, admin or wall. Empty means officer.",
        "agencies": "The agencies that they report for, with semicolons between.",
        "is_command_staff": "yes to be told at once of major calls.",
    },
}
TEMPLATE_KINDS = tuple(_GUIDE)


def template_file(kind: Kind) -> File:
    return File(kind.file_name, f"{','.join(_headings(kind))}\r\n".encode())


def template_workbook() -> File:
    """A sheet for each kind, formatted as text so that Excel leaves 0101 and 1-1 alone."""
    buffer = io.BytesIO()
    with Workbook(buffer, {"in_memory": True}) as workbook:
        text = workbook.add_format({"num_format": _TEXT})
        bold = workbook.add_format({"num_format": _TEXT, "bold": True, "bottom": 1})
        notes = workbook.add_worksheet("Instructions")
        notes.set_column(0, 1, 18)
        notes.set_column(2, 2, 80)
        notes.write_row(0, 0, ("Sheet", "Column", "What goes there"), bold)
        guide = [(kind, *entry) for kind, entries in _GUIDE.items() for entry in entries.items()]
        for row, (kind, field, advice) in enumerate(guide, start=1):
            notes.write_row(row, 0, (kind.plural.capitalize(), kind.column(field).heading, advice))
        for kind in TEMPLATE_KINDS:
            sheet = workbook.add_worksheet(kind.plural.capitalize())
            sheet.set_column(0, 63, 18, text)
            sheet.write_row(0, 0, _headings(kind), bold)
            sheet.freeze_panes(1, 0)
            sheet.ignore_errors({"number_stored_as_text": "A1:XFD1048576"})
    return File("county.xlsx", buffer.getvalue())


def _headings(kind: Kind) -> list[str]:
    headings = []
    for column in map(kind.column, _GUIDE[kind]):
        places = [f"{column.heading}_{place}" for place in range(1, _PLACES + 1)]
        headings += places if column.shape is Shape.ORDER else [column.heading]
    return headings
