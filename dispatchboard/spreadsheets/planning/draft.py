"""The county as it would be after the import."""

from collections.abc import Mapping
from typing import Any

from dispatchboard.spreadsheets.columns import Kind, Shape
from dispatchboard.spreadsheets.findings import Findings, Where, quoted
from dispatchboard.spreadsheets.reading.rows import Row
from dispatchboard.spreadsheets.records import Record, Records
from portal.refusals import Refused
from staffing.rules.roster import name_key


class Draft:
    def __init__(self, records: Records, findings: Findings) -> None:
        self.records = records
        self.findings = findings
        self.listed: dict[Record, Where] = {}  # those that have a row of their own, and its place
        self._by_key = {_key_of(record): record for some in records.values() for record in some}
        self._said: dict[tuple[Record, str], tuple[Any, Where]] = {}

    def find(self, kind: Kind, *key: str | Record) -> Record | None:
        return self._by_key.get(_key(kind, *key))

    def find_or_add(self, kind: Kind, *key: str | Record, **if_new: Any) -> Record:
        if found := self.find(kind, *key):
            return found
        record = Record(kind, _defaults(kind) | dict(zip(kind.key, key, strict=True)) | if_new)
        self.records[kind].append(record)
        self._by_key[_key_of(record)] = record
        return record

    def rename(self, record: Record, name: str) -> None:
        del self._by_key[_key_of(record)]
        record.values[record.kind.key[-1]] = name
        self._by_key[_key_of(record)] = record

    def put(self, record: Record, row: Row, linked: Mapping[str, Any] | None = None) -> None:
        """Take what a row says. `linked` has records in place of the names that the row gave."""
        self.listed.setdefault(record, row.where)
        for column in record.kind.columns:
            if column.field not in row.values or column.field in record.kind.key:
                continue
            value = (linked or {}).get(column.field, row.values[column.field])
            first, where = self._said.setdefault((record, column.field), (value, row.where))
            if first != value:
                raise Refused(
                    f"{_subject(record)} is also in {where}, "
                    f"which differs under {column.heading}. Keep one of the two rows."
                )
            if column.is_stored:
                record.values[column.field] = value

    def was_told(self, record: Record, field: str) -> bool:
        """Whether a row gave this field, in which case it must not be worked out."""
        return (record, field) in self._said


def _subject(record: Record) -> str:
    kind = record.kind
    return f"{kind.noun.capitalize()} {quoted(str(record))}" if kind.key else "The county"


def _key(kind: Kind, *parts: str | Record) -> tuple[object, ...]:
    return kind, *(name_key(part) if isinstance(part, str) else part for part in parts)


def _key_of(record: Record) -> tuple[object, ...]:
    return _key(record.kind, *(record.values[field] for field in record.kind.key))


def _defaults(kind: Kind) -> dict[str, Any]:
    empty = {Shape.LIST: frozenset[object](), Shape.ORDER: (), Shape.NEEDS: ()}
    lists = {column.field: empty[column.shape] for column in kind.columns if column.shape in empty}
    return lists | {name: field.get_default() for name, field in kind.own_fields.items()}
