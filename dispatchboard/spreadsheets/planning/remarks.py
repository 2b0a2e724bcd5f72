"""What is allowed, but that a person should know before the next call."""

from collections.abc import Iterator, Sequence

from dispatchboard.spreadsheets.kinds import BOXES, CAPABILITIES, UNITS
from dispatchboard.spreadsheets.planning.draft import Draft
from dispatchboard.spreadsheets.planning.lookalikes import lookalikes, twin_units
from dispatchboard.spreadsheets.records import Record
from portal.wording import counted, listed
from staffing.models import DueOrder
from staffing.rules.roster import natural_order

_MOST_NAMED = 200


def remarks(draft: Draft) -> Iterator[str]:
    added = [one for one in draft.records[CAPABILITIES] if not (one.stored or one in draft.listed)]
    if added:
        yield f"Kept as the county's own capabilities, with no list on the board: {_names(added)}."

    housed = {unit.values["station"] for unit in draft.records[UNITS]}
    boxes = [one for one in draft.listed if one.kind is BOXES]
    due = {station for box in boxes for which in DueOrder for station in box.values[which]}
    if bare := due - housed:
        first = sum(station in bare for box in boxes for station in box.values[DueOrder.MAIN][:1])
        yield (
            f"{counted(len(bare), 'station')} with no roster kept in due order, "
            f"first due in {counted(first, 'box', 'boxes')}."
        )


def warnings(draft: Draft) -> Iterator[str]:
    units = [one for one in draft.listed if one.kind is UNITS and not one.values["retired"]]
    if off_board := [unit for unit in units if not _on_board(unit)]:
        yield (
            f"No board capability, and so on no next-due list, for "
            f"{counted(len(off_board), 'unit')}: {_names(off_board)}. "
            "To give them one, tick “list on the board” for their capability in the admin, or "
            "give them a type that has a list."
        )

    yield from lookalikes(draft)
    yield from twin_units(draft)


def _on_board(unit: Record) -> bool:
    capabilities = unit.values["type"].values["capabilities"] | unit.values["extra_capabilities"]
    return any(capability.values["on_board"] for capability in capabilities)


def _names(records: Sequence[Record]) -> str:
    names = sorted(map(str, records), key=natural_order)
    more = len(names) - _MOST_NAMED
    return listed([*names[:_MOST_NAMED], f"{more:,} more"] if more > 0 else names)
