"""Rows of run cards."""

from collections import Counter
from collections.abc import Sequence

from dispatchboard.rules.dual_response import check_dual_response
from dispatchboard.spreadsheets.findings import quoted
from dispatchboard.spreadsheets.kinds import BOXES, DUAL
from dispatchboard.spreadsheets.planning.draft import Draft
from dispatchboard.spreadsheets.planning.stations import Stations
from dispatchboard.spreadsheets.reading.rows import Row
from dispatchboard.spreadsheets.records import Record
from portal.refusals import Refused
from portal.wording import listed
from staffing.models import DueOrder


def plan_box(draft: Draft, stations: Stations, row: Row) -> None:
    box = draft.find_or_add(BOXES, row.values["number"])
    orders: dict[str, tuple[Record, ...]] = {
        which: _order(stations, box, row.values[which]) for which in DueOrder if which in row.values
    }
    emptied = orders.get(DueOrder.MAIN) == () and box.stored.get(DueOrder.MAIN)
    only_a_number = all(value in ("", ()) for key, value in row.values.items() if key != "number")
    if emptied or (only_a_number and not box.stored):
        raise Refused(f"Box {quoted(str(box))} lists no stations. Fill them in, or remove the row.")
    dual = {one: stations.named(row.values[one]) if row.values.get(one) else None for one in DUAL}
    draft.put(box, row, {**orders, **dual})


def check_dual_responses(draft: Draft) -> None:
    for box, where in draft.listed.items():
        if box.kind is BOXES:
            due = [station for which in DueOrder for station in box.values[which]]
            with draft.findings.at(where):
                check_dual_response(box.values["dual_first"], box.values["dual_second"], due)


def _order(stations: Stations, box: Record, codes: Sequence[str]) -> tuple[Record, ...]:
    order = tuple(map(stations.named, codes))
    if twice := [str(station) for station, times in Counter(order).items() if times > 1]:
        raise Refused(
            f"Box {quoted(str(box))} lists station {listed(twice)} more than once. "
            "Keep only its first place."
        )
    return order
