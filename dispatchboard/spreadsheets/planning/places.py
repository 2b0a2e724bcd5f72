"""Run cards with a row for each place, gathered into a row for each box."""

from collections import defaultdict
from collections.abc import Sequence
from typing import Any

from dispatchboard.models.boxes import LONGEST_ORDER
from dispatchboard.spreadsheets.findings import Findings, quoted
from dispatchboard.spreadsheets.kinds import BOXES, PLACES
from dispatchboard.spreadsheets.reading.rows import Row
from staffing.models import DueOrder
from staffing.rules.roster import name_key


def gather_places(rows: Sequence[Row], findings: Findings) -> list[Row]:
    # A row that could not be read leaves a gap, which is not a second problem.
    in_doubt = {problem.where.source for problem in findings.problems}
    orders: dict[tuple[str, str], list[Row]] = defaultdict(list)
    gathered = []
    for row in rows:
        if row.kind is not PLACES:
            gathered.append(row)
        else:
            orders[name_key(row.values["box"]), row.values.get("order", DueOrder.MAIN)].append(row)
    for (_, which), listed in orders.items():
        places = _by_position(listed, findings)
        if listed[0].where.source not in in_doubt:
            _check_positions(places, findings)
        values: dict[str, Any] = {
            "number": listed[0].values["box"],
            which: tuple(row.values["station"] for row in places),
        }
        if name := next(filter(None, (row.values.get("name") for row in places)), None):
            values["name"] = name
        gathered.append(Row(BOXES, listed[0].where, values))
    return gathered


def _by_position(rows: Sequence[Row], findings: Findings) -> list[Row]:
    places: dict[int, Row] = {}
    for row in rows:
        first = places.setdefault(row.values["position"], row)
        if first is not row and name_key(first.values["station"]) != name_key(
            row.values["station"]
        ):
            findings.problem(
                row.where,
                f"Box {quoted(row.values['box'])} already has station {first.values['station']} "
                f"in place {row.values['position']}, in {first.where}. Renumber one of the two.",
            )
    return [places[position] for position in sorted(places)]


def _check_positions(places: Sequence[Row], findings: Findings) -> None:
    for expected, row in enumerate(places, start=1):
        box, position = quoted(row.values["box"]), row.values["position"]
        if position != expected:
            cause = (
                f"Box {box} has a place {position} but no place {expected}. Add the missing row"
                if position
                else f"Box {box} has a place 0. Remove that row"
            )
            return findings.problem(row.where, f"{cause}, or number its places from 1.")
        if position > LONGEST_ORDER:
            return findings.problem(
                row.where, f"Box {box} has {len(places):,} places. Shorten it to {LONGEST_ORDER}."
            )
    return None
