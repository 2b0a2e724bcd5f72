"""xlsx, xls and ods, told by their content.

Calamine sets aside memory for every cell between a sheet's corners, and ends the process if it
cannot. One stray cell far from the rest is enough, so it runs in a process of its own.
"""

import io
import json
import re
import subprocess
import sys
import zipfile
from pathlib import Path
from typing import Any

from dispatchboard.spreadsheets.cells import read_cell
from dispatchboard.spreadsheets.findings import Where, column_letter, quoted
from dispatchboard.spreadsheets.reading.tables import (
    LARGEST_UNPACKED_MB,
    MOST_CELLS,
    MOST_COLUMNS,
    MOST_ROWS,
    MOST_SHEETS,
    Line,
    Table,
)
from portal.refusals import Refused

_ZIP, _OLE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_UNPACKER = Path(__file__).with_name("unpacker.py")
_LONGEST_SECONDS = 60
_DAMAGED = (
    "It cannot be opened as a workbook: it is damaged, has a password, or is another sort of file. "
    "Save it again as .xlsx, with no password."
)
_STRAY = "Delete any stray cell far below or beside the table, or split it into smaller files."
_TOO_LARGE = re.compile(rb"memory allocation|MemoryError|capacity overflow|cell.*limit", re.I)


def is_workbook(content: bytes) -> bool:
    return content.startswith((_ZIP, _OLE))


def read_workbook(name: str, content: bytes) -> list[Table]:
    if content.startswith(_ZIP):
        _check_unpacked_size(content)
    limits = map(str, (MOST_SHEETS, MOST_ROWS, MOST_COLUMNS, MOST_CELLS))
    try:
        done = subprocess.run(
            [sys.executable, "-P", _UNPACKER, *limits],
            input=content,
            capture_output=True,
            timeout=_LONGEST_SECONDS,
        )
    except subprocess.TimeoutExpired:
        raise Refused(f"It took over {_LONGEST_SECONDS} seconds to open. {_STRAY}") from None
    if done.returncode and not _TOO_LARGE.search(done.stderr):
        raise Refused(_DAMAGED)
    said = [json.loads(line) for line in done.stdout.split(b"\n")[:-1]]
    if done.returncode:
        opening = said[-1].get("opening") if said else None
        subject = f"The sheet {quoted(opening)}" if opening else "It"
        raise Refused(f"{subject} spans more than {MOST_CELLS:,} cells. {_STRAY}")
    if said and "over" in said[-1]:
        raise Refused(_over_a_limit(said[-1]))
    return [_table(name, sheet) for sheet in said if "rows" in sheet]


def _check_unpacked_size(content: bytes) -> None:
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            size = sum(part.file_size for part in archive.infolist())
    except (zipfile.BadZipFile, NotImplementedError, ValueError):
        raise Refused(_DAMAGED) from None
    if size > LARGEST_UNPACKED_MB * 1024 * 1024:
        raise Refused(
            f"It unpacks to more than {LARGEST_UNPACKED_MB} MB. Split it into smaller files."
        )


def _over_a_limit(said: dict[str, Any]) -> str:
    match said:
        case {"over": "sheets"}:
            return f"It has more than {MOST_SHEETS} sheets. Split it into smaller files."
        case {"over": "rows"}:
            return f"It has more than {MOST_ROWS:,} rows. Split it into smaller files."
    row, column = said["corner"]
    return (
        f"The sheet {quoted(said['name'])} reaches to cell {column_letter(column)}{row + 1}. "
        f"A workbook can span {MOST_COLUMNS:,} columns and {MOST_CELLS:,} cells. {_STRAY}"
    )


def _table(file: str, sheet: dict[str, Any]) -> Table:
    lines = (Line(number, [one and read_cell(one) for one in row]) for number, row in sheet["rows"])
    where = Where(file, sheet["name"])
    return Table(where, [line for line in lines if any(line.cells)], sheet["hidden"])
