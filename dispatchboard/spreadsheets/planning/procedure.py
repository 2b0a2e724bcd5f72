"""Rows for the dispatch rules and the call types."""

import re
from collections.abc import Sequence

from dispatchboard.calls.rules.call_types import (
    check_lowest_level,
    check_need_count,
    check_spellings,
)
from dispatchboard.calls.rules.changes import MOST_OF_A_NEED
from dispatchboard.calls.rules.checking import check_policy
from dispatchboard.models import DispatchRules
from dispatchboard.spreadsheets.findings import quoted
from dispatchboard.spreadsheets.kinds import (
    CALL_TYPES,
    CAPABILITIES,
    DISPATCH_RULES,
    LEVELS,
    UNIT_TYPES,
    UNITS,
)
from dispatchboard.spreadsheets.planning.draft import Draft
from dispatchboard.spreadsheets.reading.rows import Row
from dispatchboard.spreadsheets.records import ListedNeed, Record
from portal.refusals import Refused
from staffing.rules.roster import name_key

_NEED = re.compile(r"(?:([0-9]{1,3}) (?:[x×] )?)?(.+)")


def plan_rules(draft: Draft, row: Row) -> None:
    rules = draft.find_or_add(DISPATCH_RULES)
    draft.put(rules, row)
    check_policy(DispatchRules(**rules.values).policy)


def plan_call_type(draft: Draft, rows: Sequence[Row], row: Row) -> None:
    said, name = row.values, row.values["name"]
    call_type = draft.find(CALL_TYPES, name) or _renamed(draft, rows, row)
    if not call_type and not {"kind", "needs"} <= said.keys():
        raise Refused(f"Call type {quoted(name)} is new. Give its kind and its needs.")
    needs = tuple(_need(draft, text) for text in said.get("needs", ()))
    if "needs" in said:
        check_need_count(len(needs))
    draft.put(call_type or draft.find_or_add(CALL_TYPES, name), row, {"needs": needs})


def check_call_types(draft: Draft) -> None:
    """Once every row has had its say, so that two can swap codes."""
    in_use = [one for one in draft.records[CALL_TYPES] if not one.values["retired"]]
    for call_type in in_use:
        if where := draft.listed.get(call_type):
            others = [(str(one), one.values["code"]) for one in in_use if one is not call_type]
            with draft.findings.at(where):
                check_spellings(str(call_type), call_type.values["code"], others)


def _renamed(draft: Draft, rows: Sequence[Row], row: Row) -> Record | None:
    """A new name with the code of a type that no row lists is that type, renamed."""
    code = name_key(row.values.get("code", ""))
    named = {name_key(one.values["name"]) for one in rows if one.kind is CALL_TYPES}
    for other in draft.records[CALL_TYPES] if code else ():
        is_unlisted = name_key(str(other)) not in named and not other.values["retired"]
        if is_unlisted and name_key(other.values["code"]) == code:
            draft.rename(other, row.values["name"])
            return other
    return None


def _need(draft: Draft, text: str) -> ListedNeed:
    """`2 engine`, `transport`, `1 transport at MDC`."""
    match = _NEED.fullmatch(text)
    assert match  # a list's items are never empty
    count, code, level_code = int(match[1] or 1), match[2], ""
    if " at " in code and not draft.find(CAPABILITIES, code):
        code, _, level_code = code.rpartition(" at ")
    capability, level = draft.find(CAPABILITIES, code), draft.find(LEVELS, level_code)
    if capability is None:
        raise Refused(f"There is no capability {quoted(code)}. Write a need like 2 engine.")
    if level_code and level is None:
        raise Refused(
            f"No level has the code {quoted(level_code)}. Write it like transport at MDC."
        )
    if not 1 <= count <= MOST_OF_A_NEED:
        raise Refused(f"{quoted(text)} must ask for 1 to {MOST_OF_A_NEED} units.")
    if level:
        check_lowest_level(str(capability), staffed_by_level=capability in _with_levels(draft))
    return ListedNeed(count, capability, level)


def _with_levels(draft: Draft) -> set[Record]:
    """The capabilities that a unit which is staffed by level can have."""
    types = [one for one in draft.records[UNIT_TYPES] if one.values["has_levels"]]
    units = [one for one in draft.records[UNITS] if one.values["type"] in types]
    return {
        *(capability for one in types for capability in one.values["capabilities"]),
        *(capability for one in units for capability in one.values["extra_capabilities"]),
    }
