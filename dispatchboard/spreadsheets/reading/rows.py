"""Check each cell of a sheet, and give its rows as values by field."""

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from dispatchboard.models.boxes import LONGEST_ORDER
from dispatchboard.spreadsheets.cells import read_list
from dispatchboard.spreadsheets.columns import Column, Kind, Shape
from dispatchboard.spreadsheets.common_codes import split_codes
from dispatchboard.spreadsheets.findings import Findings, Where, quoted
from dispatchboard.spreadsheets.reading.headings import Sheet
from dispatchboard.spreadsheets.reading.values import read_value
from portal.refusals import Refused

LONGEST_LIST = 100

_EMPTY_PLACE = ("-", "--", "–", "—", "n/a")
_TOTALS = ("total", "totals", "grand total")


@dataclass(frozen=True, slots=True)
class Row:
    kind: Kind
    where: Where
    values: dict[str, Any]  # other things are still names; a field left out is to be left alone


def read_rows(sheet: Sheet, findings: Findings) -> Iterator[Row]:
    """The rows that have no problem of their own."""
    positions: dict[Column, list[int]] = defaultdict(list)
    for at, slot in sorted(sheet.slots.items(), key=lambda item: item[1].place):
        positions[slot.column].append(at)
    readers = {_ColumnReader(sheet.kind, column): ats for column, ats in positions.items()}
    unheaded = {at for at, heading in enumerate(sheet.headings.cells) if not heading}
    for line in sheet.lines:
        row = Row(sheet.kind, Where(sheet.source, line.number), {})
        problems = len(findings.problems)
        for at, cell in enumerate(line.cells):
            # Columns before the first heading are margins, or a program's own row numbers.
            if (
                cell
                and at > min(sheet.slots)
                and (at in unheaded or at >= len(sheet.headings.cells))
            ):
                findings.problem(
                    row.where,
                    f"{quoted(cell)} is in column {at + 1}, which has no heading. Give it one, or "
                    "put quotation marks round a cell that holds a comma.",
                )
                break
        for reader, ats in readers.items():
            with findings.at(row.where):
                row.values.update(
                    reader.read([line.cells[at] for at in ats if at < len(line.cells)])
                )
        if len(findings.problems) == problems:
            yield row


class _ColumnReader:
    def __init__(self, kind: Kind, column: Column) -> None:
        self._column = column
        self._check = kind.check_for(column)
        self._is_key = column.field in kind.key
        self._may_be_blank = column.shape is not Shape.ONE or kind.own_fields[column.field].blank
        self._checked: dict[str, Any] = {}  # run cards name the same few stations over and over

    def read(self, cells: list[str]) -> dict[str, Any]:
        column, texts = self._column, [cell for cell in cells if cell]
        if not texts and self._is_key:
            raise Refused(f"It has no {column.heading}. Fill that in, or remove the row.")
        if self._is_key and texts[0].casefold().rstrip(":") in _TOTALS:
            raise Refused("This is a row of totals. Remove it.")
        if column.shape is not Shape.ONE:
            return {column.field: tuple(map(self._value, self._items(texts)))} if cells else {}
        if texts:
            return {column.field: self._value(texts[0])}
        if cells and self._check.null:
            return {column.field: None}
        # Django marks every yes-or-no field as one that may be blank, but "" is not a value of it.
        clears = self._may_be_blank and self._check.empty_strings_allowed
        return {column.field: ""} if cells and clears else {}

    def _items(self, texts: list[str]) -> list[str]:
        match self._column.shape:
            case Shape.ORDER:
                items = [text for text in texts if text.casefold() not in _EMPTY_PLACE]
                most = LONGEST_ORDER
            case Shape.CODES if not re.search("[,;|\r\n]", "".join(texts)):
                items, most = split_codes("".join(texts)), LONGEST_LIST
            case _:
                items, most = read_list("".join(texts)), LONGEST_LIST
        if len(items) > most:
            raise Refused(
                f"It lists {len(items):,} under {self._column.heading}. Shorten that to {most}."
            )
        return items

    def _value(self, text: str) -> Any:
        if text not in self._checked:
            self._checked[text] = read_value(text, self._check, self._column.heading)
        return self._checked[text]
