"""Rows for the lists that a roster draws on: capabilities, unit types and levels."""

from dispatchboard.spreadsheets.findings import quoted
from dispatchboard.spreadsheets.kinds import CAPABILITIES, LEVELS, UNIT_TYPES
from dispatchboard.spreadsheets.planning.codes import capabilities_named
from dispatchboard.spreadsheets.planning.draft import Draft
from dispatchboard.spreadsheets.reading.rows import Row
from portal.refusals import Refused
from staffing.rules.roster import name_key


def plan_plain(draft: Draft, row: Row) -> None:
    """A row that refers to nothing else."""
    draft.put(draft.find_or_add(row.kind, *(row.values[field] for field in row.kind.key)), row)


def plan_capability(draft: Draft, row: Row) -> None:
    code = row.values["code"]
    draft.put(draft.find_or_add(CAPABILITIES, code, name=code), row)


def plan_unit_type(draft: Draft, row: Row) -> None:
    capabilities = capabilities_named(draft, row.values.get("capabilities", ()))
    draft.put(
        draft.find_or_add(UNIT_TYPES, row.values["name"]), row, {"capabilities": capabilities}
    )


def plan_level(draft: Draft, row: Row) -> None:
    """A level is found by its code or else its name, so a row can change either."""
    code, name = row.values["code"], row.values.get("name", "")
    level = draft.find(LEVELS, code)
    for other in draft.records[LEVELS]:
        if other is level or name_key(other.values["name"]) != name_key(name):
            continue
        if level or other in draft.listed:
            raise Refused(f"Level {other} is already named {quoted(name)}. Rename one of them.")
        draft.rename(other, code)
        level = other
    if not level and not (name and "rank" in row.values):
        raise Refused(f"Level {quoted(code)} is new. Give its name under level, and its rank.")
    draft.put(level or draft.find_or_add(LEVELS, code), row)
