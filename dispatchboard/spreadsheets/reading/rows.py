"""Check each cell of a sheet, and give its rows as values by field."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from dispatchboard.models.boxes import LONGEST_ORDER
from dispatchboard.spreadsheets.cells import read_list
from dispatchboard.spreadsheets.columns import Kind, Shape
from dispatchboard.spreadsheets.common_codes import split_codes
from dispatchboard.spreadsheets.damage import (
    Verbatim,
    as_a_code,
    is_a_total,
    is_an_empty_place,
    what_went_wrong,
)
from dispatchboard.spreadsheets.findings import Findings, Where, quoted
from dispatchboard.spreadsheets.kinds import BOXES, PLACES, STATIONS, UNITS
from dispatchboard.spreadsheets.progress import Progress
from dispatchboard.spreadsheets.reading.headings import Slot, place_in
from dispatchboard.spreadsheets.reading.orders import split_order
from dispatchboard.spreadsheets.reading.sheets import Sheet
from dispatchboard.spreadsheets.reading.values import read_value
from portal.refusals import Refused

LONGEST_LIST = 100

_ROWS_A_STEP = 2_000


@dataclass(frozen=True, slots=True)
class Row:
    kind: Kind
    where: Where
    values: dict[str, Any]  # other things are still names; a field left out is to be left alone


def read_rows(sheet: Sheet, findings: Findings, progress: Progress) -> Iterator[Row]:
    """The rows that have no problem of their own."""
    in_order = sorted(sheet.slots.items(), key=lambda item: item[1].place)
    readers = [(at, _CellReader(sheet.kind, slot)) for at, slot in in_order]
    for done, line in enumerate(sheet.lines):
        if done and not done % _ROWS_A_STEP:
            progress(f"Reading {sheet.where}: row {done:,} of {len(sheet.lines):,}")
        row = Row(sheet.kind, sheet.where.in_row(line.number), {})
        problems = len(findings.problems)
        for at, cell in enumerate(line.cells):
            if cell and at not in sheet.accounted_for:
                findings.problem(
                    row.where.in_column(at),
                    f"{quoted(cell)} is in column {at + 1}, which has no heading. Give it one, or "
                    "put quotation marks round a cell that holds a comma.",
                )
                break
        for at, reader in readers:
            try:
                reader.read(line.cells[at] if at < len(line.cells) else None, row.values)
            except Refused as refusal:
                findings.problem(row.where.in_column(at), refusal.message)
        if len(findings.problems) == problems:
            yield row


class _CellReader:
    def __init__(self, kind: Kind, slot: Slot) -> None:
        self._column = column = slot.column
        self._is_one_place = bool(slot.place)
        self._check = kind.check_for(column)
        self._is_key = column.field in kind.key and not kind.found_by
        self._is_position = kind is PLACES and column.field == "position"
        names = column.refers_to or (kind if self._is_key else None)
        self._is_often_a_number = names in (STATIONS, BOXES, UNITS, PLACES)
        self._may_be_blank = kind.own_fields.get(column.field, self._check).blank
        self._read: dict[tuple[type, str], Any] = {}  # run cards name the same few stations

    def read(self, cell: str | None, values: dict[str, Any]) -> None:
        """A cell is None where its line stops short of it."""
        column = self._column
        if self._is_key and (not cell or is_an_empty_place(cell)):
            raise Refused(f"It has no {column.heading}. Fill that in, or remove the row.")
        if cell is None:
            return
        if column.shape is not Shape.ONE:
            values[column.field] = items = values.get(column.field, ()) + self._remembered(cell)
            most = LONGEST_ORDER if column.shape is Shape.ORDER else LONGEST_LIST
            if len(items) > most:
                del values[column.field]
                raise Refused(
                    f"It lists {len(items):,} under {column.heading}. Shorten that to {most}."
                )
        elif cell:
            values[column.field] = self._remembered(cell)
        elif self._check.null:
            values[column.field] = None
        # Django marks every yes-or-no field as one that may be blank, but "" is not a value of it.
        elif self._may_be_blank and self._check.empty_strings_allowed:
            values[column.field] = ""

    def _remembered(self, cell: str) -> Any:
        if (key := (type(cell), cell)) not in self._read:
            self._read[key] = self._understood(cell)
        return self._read[key]

    def _understood(self, cell: str) -> Any:
        if damage := what_went_wrong(cell):
            raise Refused(f"{quoted(cell)} cannot go under {self._column.heading}. {damage}")
        if self._is_key and is_a_total(cell):
            raise Refused("This is a row of totals. Remove it.")
        if self._column.shape is Shape.ONE:
            return self._value(cell)
        return tuple(map(self._value, self._items(cell)))

    def _items(self, cell: str) -> list[str]:
        match self._column.shape:
            case Shape.ORDER:
                is_whole = self._is_one_place or isinstance(cell, Verbatim)
                items = [cell] if is_whole else split_order(cell)
                return [item for item in items if item and not is_an_empty_place(item)]
            case Shape.CODES if not re.search("[,;|\r\n]", cell):
                return split_codes(cell)
        return read_list(cell)

    def _value(self, text: str) -> Any:
        if self._is_position and (place := place_in(text)) is not None:
            return place
        if self._is_often_a_number:
            text = as_a_code(text)
        return read_value(str(text), self._check, self._column.heading)
