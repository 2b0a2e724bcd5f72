"""From the codes in a roster to capabilities and unit types."""

from collections.abc import Iterable

from dispatchboard.spreadsheets.common_codes import meaning_of
from dispatchboard.spreadsheets.kinds import CAPABILITIES, UNIT_TYPES
from dispatchboard.spreadsheets.planning.draft import Draft
from dispatchboard.spreadsheets.records import Record
from staffing.models import DueOrder

# The first whose needs are met: its name, its needs, and what it is made with if it is missing.
_TYPES: tuple[tuple[str, set[str], tuple[str, ...], int], ...] = (
    ("Ambulance", {"transport"}, ("transport",), 1),
    ("Quint", {"engine", "ladder"}, ("engine", "ladder", "first-responder"), 3),
    ("Engine", {"engine"}, ("engine", "first-responder"), 3),
    ("Ladder", {"ladder"}, ("ladder",), 3),
    ("Tanker", {"tanker"}, ("tanker",), 1),
    ("Chief", {"chief"}, ("chief",), 1),
    ("Support", set(), (), 1),
)
_DUE_ORDERS = {"transport": DueOrder.EMS, "chief": DueOrder.CHIEF}


def capabilities_named(draft: Draft, codes: Iterable[str]) -> frozenset[Record]:
    """The county's own code comes first, then a common one. Any other becomes the county's own."""
    found = []
    for code in codes:
        if not draft.find(CAPABILITIES, code) and (meaning := meaning_of(code)):
            found += [_standard(draft, one) for one in meaning]
        else:
            found.append(draft.find_or_add(CAPABILITIES, code, name=code))
    return frozenset(found)


def type_named(draft: Draft, name: str) -> Record:
    if not draft.find(UNIT_TYPES, name) and (meaning := meaning_of(name)):
        if meaning == ("first-responder",):
            can = frozenset({_standard(draft, *meaning)})
            return draft.find_or_add(UNIT_TYPES, name, capabilities=can)
        return type_for(draft, [_standard(draft, one) for one in meaning])
    return draft.find_or_add(UNIT_TYPES, name)


def type_for(draft: Draft, capabilities: Iterable[Record], present: Record | None = None) -> Record:
    """The type that these amount to. A unit keeps its present type if that amounts to the same."""
    name, _, codes, min_crew = standard = _standard_type(capabilities)
    if present and _standard_type(present.values["capabilities"]) == standard:
        return present
    return draft.find(UNIT_TYPES, name) or draft.find_or_add(
        UNIT_TYPES,
        name,
        capabilities=frozenset(_standard(draft, code) for code in codes),
        has_levels="transport" in codes,
        min_crew=min_crew,
    )


def _standard_type(capabilities: Iterable[Record]) -> tuple[str, set[str], tuple[str, ...], int]:
    codes = {str(capability).casefold() for capability in capabilities}
    return next(one for one in _TYPES if one[1] <= codes)


def _standard(draft: Draft, code: str) -> Record:
    name, order = code.replace("-", " ").capitalize(), _DUE_ORDERS.get(code, DueOrder.FIRE)
    return draft.find_or_add(CAPABILITIES, code, name=name, due_order=order)
