"""A grid of text, whatever sort of file it came from, and the limits on one."""

from dataclasses import dataclass

from dispatchboard.spreadsheets.findings import Where

LARGEST_FILE_MB = 20
LARGEST_FILE = LARGEST_FILE_MB * 1024 * 1024
LARGEST_UNPACKED_MB = 200
MOST_FILES = 20
MOST_ROWS = 200_000
MOST_COLUMNS = 1_000
MOST_SHEETS = 100
MOST_CELLS = 10_000_000  # in a workbook, counting the empty ones between those that are filled


@dataclass(frozen=True, slots=True)
class Line:
    number: int
    cells: list[str]


@dataclass(frozen=True, slots=True)
class Table:
    where: Where
    lines: list[Line]  # without the blank ones
    is_hidden: bool = False
