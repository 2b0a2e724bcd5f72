"""What a heading means, and which kind of sheet a row of them fits."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache, lru_cache

from django.utils.text import capfirst

from dispatchboard.spreadsheets.columns import Column, Kind, Shape, in_words
from dispatchboard.spreadsheets.findings import quoted
from dispatchboard.spreadsheets.kinds import SHEET_KINDS
from dispatchboard.spreadsheets.reading.tables import MOST_COLUMNS, Line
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
    place: int = 0  # in a due order; 0 is the whole order in one cell

    @property
    def value(self) -> str:
        return f"{self.column.field}:{self.place}" if self.place else str(self.column.field)

    @property
    def label(self) -> str:
        words = capfirst(in_words(self.column.heading))
        if self.column.shape is not Shape.ORDER:
            return words
        return f"{words} {self.place}" if self.place else f"{words} order, all in one cell"


Slots = dict[int, Slot]  # by position in a line


def headings_known(cells: Sequence[str]) -> int:
    """How many of these cells are headings of the kind that they fit best."""
    return max(len(slots_of(kind, cells)) for kind in SHEET_KINDS)


def heading_line(lines: Sequence[Line]) -> Line:
    """The line with the most known headings or, where that proves nothing, the first full one."""
    top = [(headings_known(one.cells), _width(one.cells), one) for one in lines[:HEADINGS_WITHIN]]
    known, width, line = max(top, key=lambda one: one[0])
    return line if known and width > 1 else max(top, key=lambda one: (one[1], one[0]))[2]


def kind_of(cells: Sequence[str]) -> Kind | None:
    def fit(kind: Kind) -> tuple[int, bool]:
        slots = slots_of(kind, cells)
        return len(slots), not _missing(kind, slots)

    kind = max(SHEET_KINDS, key=fit)
    # One known word among others is too little to go on: a roster whose unit column has a strange
    # name must not pass for a list of stations.
    return kind if fit(kind)[0] >= min(2, _width(cells)) else None


def slots_of(kind: Kind, cells: Sequence[str]) -> Slots:
    found = enumerate(cells[:MOST_COLUMNS])
    return {at: slot for at, cell in found if cell and (slot := _slot(kind, _plain(cell[:80])))}


def without_lesser_names(slots: Slots, cells: Sequence[str]) -> Slots:
    """A column's own heading beats another name for it, as `Station` beats `Company`."""
    exact = {at for at, slot in slots.items() if _plain(cells[at]) == _plain(slot.column.heading)}
    taken = {slots[at] for at in exact}
    numbered = {slot.column for slot in slots.values() if slot.place}
    taken |= {Slot(column) for column in numbered}
    return {
        at: slot
        for at, slot in slots.items()
        if slot not in taken or (at in exact and slot.column not in numbered)
    }


def check_slots(kind: Kind, slots: Slots, cells: Sequence[str]) -> None:
    if missing := _missing(kind, slots):
        raise Refused(
            f"It looks like {kind.plural}, but has no column headed {listed(missing)}. "
            "Add or rename that column."
        )
    first: dict[Slot, int] = {}
    for at, slot in sorted(slots.items()):
        if first.setdefault(slot, at) != at:
            raise Refused(
                f"The columns {quoted(cells[first[slot]])} and {quoted(cells[at])} mean the same "
                "thing. Remove or rename one."
            )
    for slot in first:
        heading = slot.column.heading
        if slot.place and Slot(slot.column) in first:
            raise Refused(f"It gives {heading} both in one cell and by place. Keep one of the two.")
        # A mistyped heading would otherwise drop a station from every box.
        if slot.place > 1 and Slot(slot.column, slot.place - 1) not in first:
            raise Refused(
                f"It has a column for {heading}_{slot.place} but none for "
                f"{heading}_{slot.place - 1}. Add or rename that column."
            )


def place_in(text: str) -> int | None:
    """The 2 in `2`, `2nd`, `Second` or `2nd Due`."""
    place = _PLACE.fullmatch(text.casefold().replace("due", "").strip())
    return _number(place) if place else None


def _number(place: re.Match[str]) -> int:
    return int(place[1]) if place[1] else _ORDINALS.index(place[2]) + 1


def _width(cells: Sequence[str]) -> int:
    return sum(map(bool, cells))


@lru_cache(maxsize=MOST_COLUMNS)
def _plain(heading: str) -> str:
    """`Unit #`, `UNIT_NO.` and `Unit Number` are one heading."""
    words = re.findall(r"[^\W_]+", heading.casefold().replace("#", " number "))
    return "".join("number" if word in ("no", "num") else word for word in words)


@cache
def _columns(kind: Kind) -> dict[str, Column]:
    return {_plain(name): one for one in kind.columns for name in (one.heading, *one.also)}


def _slot(kind: Kind, plain: str) -> Slot | None:
    if column := _columns(kind).get(plain):
        return Slot(column)
    if (place := _PLACE.search(plain)) and _number(place):
        # A bare `1st` is a place, but a bare `1` is more likely a station in a row of data.
        rest = plain.replace(place[0], "", 1).replace("number", "")
        column = _columns(kind).get(rest or ("" if plain.isdigit() else "due"))
        if column and column.shape is Shape.ORDER:
            return Slot(column, _number(place))
    return None


def _missing(kind: Kind, slots: Slots) -> list[str]:
    present = {slot.column.field for slot in slots.values()}
    if kind.found_by:
        return [] if present & {kind.found_by, *kind.key} else [kind.column(kind.found_by).heading]
    return [kind.column(field).heading for field in kind.key if field not in present]
