"""The program that `workbooks` runs: a workbook on standard input, its sheets as lines of JSON.

It imports nothing of the project's, so that it starts at once.
"""

import io
import json
import re
import resource
import sys
import zipfile
from collections.abc import Iterator
from contextlib import suppress
from datetime import datetime, time, timedelta
from xml.etree import ElementTree

from python_calamine import CalamineSheet, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

_MOST_MEMORY = 1024**3
_FAILED_FORMULA = re.compile(
    rb'<c r="([A-Z]+)([0-9]+)"[^>]* t="e"[^>]*>(?:<f[^>]*/>|<f[^>]*>[^<]*</f>)?<v>([^<]+)'
)


def unpack(most_sheets: int, most_rows: int, most_columns: int, most_cells: int) -> None:
    content = sys.stdin.buffer.read()
    workbook = CalamineWorkbook.from_filelike(io.BytesIO(content))
    sheets = [one for one in workbook.sheets_metadata if one.typ == SheetTypeEnum.WorkSheet]
    if len(sheets) > most_sheets:
        return _say(over="sheets")
    for about in sheets:
        _say(opening=about.name)
        sheet = workbook.get_sheet_by_name(about.name)
        last_row, last_column = sheet.end or (0, 0)
        most_cells -= (last_row + 1) * (last_column + 1)
        if most_cells < 0 or last_column >= most_columns:
            return _say(over="cells", name=about.name, corner=sheet.end)
        rows = list(_rows(sheet, _failed_formulas(content, about.name)))
        most_rows -= max(len(rows) - 1, 0)  # the headings are not counted
        if most_rows < 0:
            return _say(over="rows")
        _say(name=about.name, hidden=about.visible != SheetVisibleEnum.Visible, rows=rows)
    return None


def _rows(
    sheet: CalamineSheet, failed: Iterator[tuple[int, int, str]]
) -> Iterator[tuple[int, list[str]]]:
    grid = sheet.to_python(skip_empty_area=False)
    for down, across, error in failed:
        grid[down][across] = error
    # A station merged down beside its units is stored in the top cell alone.
    for (top, left), (bottom, right) in sheet.merged_cell_ranges or ():
        if left == right and top < len(grid) and left < len(grid[top]):
            for row in grid[top + 1 : bottom + 1]:
                if row.count("") < len(row):
                    row[left] = grid[top][left]
    for number, row in enumerate(grid, start=1):
        if row.count("") < len(row):
            yield number, [cell if isinstance(cell, str) else _text(cell) for cell in row]


def _failed_formulas(content: bytes, sheet: str) -> Iterator[tuple[int, int, str]]:
    """Calamine gives #N/A as an empty cell, which would drop a station from an order unseen."""
    if not content.startswith(b"PK"):
        return
    with zipfile.ZipFile(io.BytesIO(content)) as parts:
        if "xl/workbook.xml" not in parts.namelist():
            return
        listing = ElementTree.fromstring(parts.read("xl/workbook.xml")).iterfind(".//{*}sheet")
        entry = next(one for one in listing if one.get("name") == sheet)
        link = next(value for name, value in entry.items() if name.endswith("}id"))
        links = ElementTree.fromstring(parts.read("xl/_rels/workbook.xml.rels"))
        target = next(one.attrib["Target"] for one in links if one.get("Id") == link)
        cells = parts.read(f"xl/{target.lstrip('/').removeprefix('xl/')}")
    for letters, row, error in _FAILED_FORMULA.findall(cells) if b' t="e"' in cells else ():
        column = sum((letter - 64) * 26**at for at, letter in enumerate(reversed(letters)))
        yield int(row) - 1, column - 1, error.decode()


def _text(cell: object) -> str:
    match cell:
        case bool():
            return "yes" if cell else "no"
        case float():
            return f"{cell:.15G}"  # the digits that a spreadsheet keeps, and 901 for 901.0
        case datetime():
            return f"{cell:%Y-%m-%d %H:%M}"
        case time():
            return f"{cell:%H:%M}" if not cell.second else f"{cell:%H:%M:%S}"
        case timedelta():
            return "{}:{:02}".format(*divmod(round(cell.total_seconds() / 60), 60))
    return str(cell)


def _say(**facts: object) -> None:
    print(json.dumps(facts), flush=True)


if __name__ == "__main__":
    resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    with suppress(ValueError):  # macOS does not take this limit
        resource.setrlimit(resource.RLIMIT_AS, (_MOST_MEMORY, _MOST_MEMORY))
    unpack(*map(int, sys.argv[1:]))
