"""The county's setup in memory, read with a fixed number of queries."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field
from datetime import datetime, time, timedelta
from typing import Any

from dispatchboard.calls.rules.clocks import minutes
from dispatchboard.models import CallTypeNeed, Place
from dispatchboard.spreadsheets.cells import write_list
from dispatchboard.spreadsheets.columns import Column, Kind, Shape
from dispatchboard.spreadsheets.kinds import CALL_TYPES, CAPABILITIES, KINDS, LEVELS
from portal.accounts.actor import Actor
from portal.journal.actions import changing


@dataclass(slots=True, eq=False)
class Record:
    """One unit, box or other thing. A value that refers to another is that other record."""

    kind: Kind
    values: dict[str, Any]  # a list is a frozenset, and a due order is a tuple
    pk: int = 0
    stored: dict[str, Any] = field(default_factory=dict)  # empty for one that is being added

    def __str__(self) -> str:
        return str(self.values[self.kind.key[-1]]) if self.kind.key else ""

    def differs(self, name: str) -> bool:
        return not self.stored or self.values[name] != self.stored[name]

    @property
    def changed_columns(self) -> list[Column]:
        return [column for column in self.kind.stored_columns if self.differs(column.field)]


@dataclass(frozen=True, slots=True)
class ListedNeed:
    count: int
    capability: Record
    lowest_level: Record | None

    def __str__(self) -> str:
        level = f" at {self.lowest_level}" if self.lowest_level else ""
        return f"{self.count} {self.capability}{level}"


Records = dict[Kind, list[Record]]


def records_now(by: Actor, now: datetime) -> Records:
    with changing(by, now):
        return read_records()


def read_records() -> Records:
    """Call with the write lock held, so that every table is read at one moment."""
    found: dict[Kind, dict[int, Record]] = {}
    for kind in KINDS:
        rows = kind.model._default_manager.values("pk", *kind.own_fields)
        found[kind] = {row["pk"]: Record(kind, row, row.pop("pk")) for row in rows}
        for column in kind.stored_columns:
            _link(kind, column, found)
        for record in found[kind].values():
            record.stored = dict(record.values)
    return {kind: list(records.values()) for kind, records in found.items()}


def _link(kind: Kind, column: Column, found: dict[Kind, dict[int, Record]]) -> None:
    targets = found[column.refers_to] if column.refers_to else None
    if column.shape is Shape.NEEDS:
        _link_needs(found)
    elif column.shape is not Shape.ONE:
        members = defaultdict(list)
        for owner, member in _members(kind, column):
            members[owner].append(member if targets is None else targets[member])
        collect = tuple if column.shape is Shape.ORDER else frozenset
        for pk, record in found[kind].items():
            record.values[column.field] = collect(members[pk])
    elif targets is not None:
        for record in found[kind].values():
            record.values[column.field] = targets.get(record.values[column.field])


def _link_needs(found: dict[Kind, dict[int, Record]]) -> None:
    needs = defaultdict(list)
    rows = CallTypeNeed.objects.values_list("call_type", "count", "capability", "lowest_level")
    for owner, count, capability, level in rows:
        needs[owner].append(
            ListedNeed(count, found[CAPABILITIES][capability], found[LEVELS].get(level))
        )
    for pk, record in found[CALL_TYPES].items():
        record.values["needs"] = tuple(needs[pk])


def _members(kind: Kind, column: Column) -> Iterable[tuple[int, Any]]:
    if column.shape is Shape.ORDER:
        return Place.objects.filter(order=column.field).values_list("box_id", "station_id")
    table, owner, member = kind.table_of(column)
    return list(table.objects.values_list(owner, member))


def as_text(value: object) -> str:
    """A value as a person reads it, in a file or in the journal."""
    match value:
        case None:
            return ""
        case bool():
            return "yes" if value else "no"
        case timedelta():
            return minutes(value)
        case time():
            return f"{value:%H%M}"
        case frozenset():
            return write_list(sorted(map(str, value)))
        case tuple():
            return write_list(map(str, value))
    return str(value)
