"""The figures, and each unit's responses, as CSV."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from datetime import datetime
from zoneinfo import ZoneInfo

from dispatchboard.history.queries import setups_between
from dispatchboard.reports.queries.figures import calls_under, on_time_threshold
from dispatchboard.reports.rules.answers import Outcome, unit_responses
from dispatchboard.reports.rules.figures import SHIFT_OUTCOMES, Report
from dispatchboard.reports.rules.months import Month
from dispatchboard.spreadsheets.cells import write_cell, write_csv
from staffing.rules.periods import Period

Cell = str | float | datetime | Month | None


def figure_rows(report: Report, month: Month) -> Iterator[Sequence[Cell]]:
    headings = [
        "month",
        "agency",
        *(f"shifts {outcome}" for outcome in SHIFT_OUTCOMES),
        *(f"hours {level} {part}" for level in report.levels for part in ("day", "night")),
        *(f"calls {outcome}" for outcome in Outcome),
        "missed while staffed",
        "en route median seconds",
        "en route 90th percentile seconds",
        *(f"gap hours {need}" for need in report.needs),
    ]
    yield ["_".join(heading.lower().split()) for heading in headings]
    for one in report.agencies.values():
        yield [
            month,
            one.name,
            *(one.shifts[outcome] for outcome in SHIFT_OUTCOMES),
            *(hours for level in report.levels for hours in one.staffed_hours(level)),
            *map(one.calls, Outcome),
            one.missed_while_staffed,
            *one.en_route_seconds,
            *map(one.gap_hours, report.needs),
        ]


def response_rows(period: Period, agency_ids: Collection[int]) -> Iterator[Sequence[Cell]]:
    """After the first two, the headings are those of NERIS's unit response."""
    yield [
        "call",
        "agency",
        "unit_id_reported",
        "unit_staffing_reported",
        "unit_unable_to_dispatch",
        "time_dispatch",
        "time_enroute_to_scene",
        "time_on_scene",
        "time_unit_clear",
    ]
    threshold = on_time_threshold()
    for call_id, call, roster in calls_under(list(setups_between(period))):
        for one in unit_responses(call, threshold):
            unit = roster.units.get(one.unit_id)
            if unit and unit.agency_id in agency_ids:
                who = [roster.agencies[unit.agency_id].name, unit.call_sign]
                times = [one.dispatched, one.en_route, one.on_scene, one.cleared]
                yield [call_id, *who, one.crew, one.unable, *times]


def as_csv(rows: Iterable[Sequence[Cell]], zone: ZoneInfo) -> bytes:
    return write_csv([_written(cell, zone) for cell in row] for row in rows)


def _written(cell: Cell, zone: ZoneInfo) -> str:
    match cell:
        case None:
            return ""
        case str():
            return write_cell(cell)
        case bool():
            return str(cell).lower()
        case datetime():
            return cell.astimezone(zone).isoformat(timespec="seconds")
        case Month():
            return cell.key
    return f"{cell:.2f}".rstrip("0").removesuffix(".")
