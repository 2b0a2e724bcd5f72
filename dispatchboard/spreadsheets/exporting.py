"""Write the county's setup as files that import again."""

from collections.abc import Sequence
from datetime import datetime

from dispatchboard.spreadsheets.cells import write_cell, write_csv
from dispatchboard.spreadsheets.columns import Column, Kind, Shape
from dispatchboard.spreadsheets.reading.files import File
from dispatchboard.spreadsheets.records import Record, as_text, records_now
from portal.accounts.actor import Actor
from portal.accounts.roles import Can
from staffing.models import DueOrder


def export_county(*, by: Actor, now: datetime) -> list[File]:
    by.require(Can.ADMINISTER)
    return [_file(kind, records) for kind, records in records_now(by, now).items()]


def _file(kind: Kind, records: Sequence[Record]) -> File:
    rows: list[list[str]] = [[] for _ in range(len(records) + 1)]
    for column in kind.stored_columns:
        for row, cells in zip(rows, _cells(column, records), strict=True):
            row += map(write_cell, cells)
    return File(kind.file_name, write_csv(rows))


def _cells(column: Column, records: Sequence[Record]) -> list[list[str]]:
    """This column's share of each row, headings first."""
    values = [record.values[column.field] for record in records]
    if column.shape is not Shape.ORDER:
        return [[column.heading], *([as_text(value)] for value in values)]
    depth = max([1 if column.field == DueOrder.MAIN else 0, *map(len, values)])
    return [
        [f"{column.heading}_{place}" for place in range(1, depth + 1)],
        *([*map(str, order), *[""] * (depth - len(order))] for order in values),
    ]
