"""A whole export, loaded into an empty install, takes the place of the starter lists."""

from collections.abc import Sequence

from dispatchboard.spreadsheets import kinds
from dispatchboard.spreadsheets.planning.draft import Draft
from dispatchboard.spreadsheets.reading.rows import Row
from dispatchboard.spreadsheets.records import Record
from portal.wording import listed
from staffing.rules.roster import name_key

_STARTERS = (kinds.CAPABILITIES, kinds.UNIT_TYPES, kinds.LEVELS, kinds.CALL_TYPES)


def is_a_restore(draft: Draft, rows: Sequence[Row]) -> bool:
    """With no station there is no history, so nothing can depend on a starter's name."""
    whole = {kinds.COUNTY, kinds.DISPATCH_RULES, *_STARTERS}
    return not draft.records[kinds.STATIONS] and whole <= {row.kind for row in rows}


def reuse_starters(draft: Draft, rows: Sequence[Row]) -> None:
    """A starter that the export does not list was renamed, so it becomes one of the new rows.

    Which one does not matter, since the row replaces its every field.
    """
    for kind in _STARTERS:
        spare, new = list(draft.records[kind]), []
        for row in (row for row in rows if row.kind is kind):
            if (same := draft.find(kind, row.values[kind.key[-1]])) is None:
                new.append(row)
            elif same in spare:
                spare.remove(same)
                draft.rename(same, row.values[kind.key[-1]])
        for row in sorted(
            new, key=lambda row: -max((_alike(one, row) for one in spare), default=0)
        ):
            if spare and not draft.find(kind, row.values[kind.key[-1]]):
                spare.remove(starter := _most_like(row, spare))
                draft.rename(starter, row.values[kind.key[-1]])
        if spare:
            _set_aside(draft, spare)


def _most_like(row: Row, spare: Sequence[Record]) -> Record:
    return max(spare, key=lambda starter: _alike(starter, row))


def _alike(starter: Record, row: Row) -> int:
    return sum(
        name_key(value) == name_key(row.values.get(field, ""))
        for field in ("name", "code")
        if (value := starter.values.get(field))
    )


def _set_aside(draft: Draft, deleted: Sequence[Record]) -> None:
    kind = deleted[0].kind
    can_retire = "retired" in kind.own_fields
    for starter in deleted if can_retire else ():
        starter.values["retired"] = True
    draft.findings.notes.append(
        f"Starter {kind.plural} that the export does not have are "
        f"{'retired' if can_retire else 'kept'}: {listed(map(str, deleted))}."
    )
