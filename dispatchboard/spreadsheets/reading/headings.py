"""Find a table's headings, and from them its kind and what each column holds."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache

from dispatchboard.spreadsheets.columns import Column, Kind, Shape
from dispatchboard.spreadsheets.findings import Findings, Where, quoted
from dispatchboard.spreadsheets.kinds import KINDS
from dispatchboard.spreadsheets.reading.tables import MOST_COLUMNS, Line, Table
from portal.refusals import Refused
from portal.wording import listed

HEADINGS_WITHIN = 30  # rows that are not blank

_ORDINALS = (
    "first",
    "second",
    "third",
    "fourth",
    "fifth",
    "sixth",
    "seventh",
    "eighth",
    "ninth",
    "tenth",
)
_PLACE = re.compile(rf"([0-9]{{1,4}})(?:st|nd|rd|th)?|({'|'.join(_ORDINALS)})")


@dataclass(frozen=True, slots=True)
class Slot:
    column: Column
    place: int = 0  # in a due order


@dataclass(frozen=True, slots=True)
class Sheet:
    source: str
    kind: Kind
    headings: Line
    slots: dict[int, Slot]  # by position in a line
    lines: list[Line]


def headings_known(cells: Sequence[str]) -> int:
    """How many of these cells are headings of the kind that they fit best."""
    return max(len(_slots(kind, cells)) for kind in KINDS)


def recognise(table: Table, findings: Findings) -> Sheet:
    if not table.lines:
        raise Refused("It is empty. It needs a row of headings, like station, unit.")
    headings = max(table.lines[:HEADINGS_WITHIN], key=lambda line: headings_known(line.cells))
    kind = max(KINDS, key=lambda kind: _fit(kind, headings.cells))
    slots = _slots(kind, headings.cells)
    # One known word among others is too little to go on: a roster whose unit column has a strange
    # name must not pass for a list of stations.
    if len(slots) < min(2, sum(map(bool, headings.cells))):
        seen = listed(quoted(cell) for cell in headings.cells[:6] if cell)
        raise Refused(
            f"Its headings are not recognised: {seen}. "
            "A roster needs station and unit. Run cards need box, due_1, due_2 and so on."
        )
    if missing := _missing(kind, slots):
        raise Refused(
            f"It looks like {kind.plural}, but has no column headed {listed(missing)}. "
            "Add or rename that column."
        )
    slots = _without_repeats(slots, headings.cells)
    _refuse_skipped_places(slots)
    if ignored := [
        quoted(cell) for at, cell in enumerate(headings.cells) if cell and at not in slots
    ]:
        findings.notes.append(f"{table.source}: ignored the column headed {listed(ignored)}.")
    above = [line for line in table.lines[:HEADINGS_WITHIN] if line.number < headings.number]
    if above:
        where = Where(table.source, headings.number)
        findings.notes.append(f"{where} holds the headings. The rows above it were skipped.")
    # Printed reports repeat their headings on each page.
    lines = [line for line in table.lines[len(above) :] if line.cells != headings.cells]
    return Sheet(table.source, kind, headings, slots, lines)


def _plain(heading: str) -> str:
    """`Unit #`, `UNIT_NO.` and `Unit Number` are one heading."""
    words = re.findall(r"[^\W_]+", heading[:80].casefold().replace("#", " number "))
    return "".join("number" if word in ("no", "num") else word for word in words)


@cache
def _columns(kind: Kind) -> dict[str, Column]:
    return {_plain(name): one for one in kind.columns for name in (one.heading, *one.also)}


def _slot(kind: Kind, heading: str) -> Slot | None:
    plain = _plain(heading)
    if (column := _columns(kind).get(plain)) and column.shape is not Shape.ORDER:
        return Slot(column)
    if place := _PLACE.search(plain):
        column = _columns(kind).get(plain.replace(place[0], "", 1).replace("number", ""))
        if column and column.shape is Shape.ORDER:
            return Slot(column, int(place[1]) if place[1] else _ORDINALS.index(place[2]) + 1)
    return None


def _slots(kind: Kind, cells: Sequence[str]) -> dict[int, Slot]:
    found = enumerate(cells[:MOST_COLUMNS])
    return {at: slot for at, cell in found if cell and (slot := _slot(kind, cell))}


def _missing(kind: Kind, slots: dict[int, Slot]) -> list[str]:
    present = {slot.column.field for slot in slots.values()}
    return [kind.column(field).heading for field in kind.key if field not in present]


def _fit(kind: Kind, cells: Sequence[str]) -> tuple[int, bool]:
    slots = _slots(kind, cells)
    return len(slots), not _missing(kind, slots)


def _without_repeats(slots: dict[int, Slot], cells: Sequence[str]) -> dict[int, Slot]:
    """A column's own heading beats another name for it, as `Station` beats `Company`."""
    exact = {at for at, slot in slots.items() if _plain(cells[at]) == _plain(slot.column.heading)}
    taken = {slots[at] for at in exact}
    kept: dict[Slot, int] = {}
    for at, slot in slots.items():
        if (at in exact or slot not in taken) and kept.setdefault(slot, at) != at:
            raise Refused(
                f"The columns {quoted(cells[kept[slot]])} and {quoted(cells[at])} mean the same "
                "thing. Remove or rename one."
            )
    return {at: slot for slot, at in kept.items()}


def _refuse_skipped_places(slots: dict[int, Slot]) -> None:
    """A mistyped heading would otherwise drop a station from every box."""
    present = set(slots.values())
    for slot in slots.values():
        if slot.place > 1 and Slot(slot.column, slot.place - 1) not in present:
            heading = slot.column.heading
            raise Refused(
                f"It has a column for {heading}_{slot.place} but none for "
                f"{heading}_{slot.place - 1}. Add or rename that column."
            )
