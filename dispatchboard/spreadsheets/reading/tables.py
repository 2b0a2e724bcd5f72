"""A grid of text, whatever sort of file it came from."""

from dataclasses import dataclass

LARGEST_FILE_MB = 20
LARGEST_FILE = LARGEST_FILE_MB * 1024 * 1024
MOST_ROWS = 200_000
MOST_COLUMNS = 1_000


@dataclass(frozen=True, slots=True)
class Line:
    number: int
    cells: list[str]


@dataclass(frozen=True, slots=True)
class Table:
    source: str  # what a problem calls it
    lines: list[Line]  # without the blank ones
