"""Where each of an agency's units stands for one shift, and which shifts can be reported."""

from dataclasses import dataclass
from datetime import datetime

from staffing.rules.periods import Period
from staffing.rules.roster import Roster, RosterUnit
from staffing.rules.shifts import CountyClock, Shift
from staffing.rules.timeline import Span, Timelines
from staffing.rules.updates import NoCrew, Staffed


@dataclass(frozen=True, slots=True)
class UnitShift:
    unit: RosterUnit
    spans: tuple[Span, ...]  # what is left of its reports for the shift
    standing: Staffed | NoCrew  # its next crew in the shift, or else no crew

    @property
    def is_scheduled(self) -> bool:
        """Its next crew has only a schedule's word for it."""
        return next((span.scheduled for span in self.spans if span.staffed), False)


def shifts_open(roster: Roster, now: datetime) -> list[Shift]:
    """This shift, the next, and each later one that is near enough to report."""
    clock = roster.clock
    shifts = [clock.shift_at(now)]
    while len(shifts) < 2 or shifts[-1].period.end - now <= roster.furthest_ahead:
        shifts.append(clock.shift_after(shifts[-1]))
    return shifts


def units_in_shift(
    timelines: Timelines, agency_id: int, shift: Shift, now: datetime
) -> list[UnitShift]:
    """Each of the agency's units that is in service."""
    counted = [span for span in timelines.reports_for(agency_id, shift) if span.period.end > now]
    found = []
    for unit in timelines.roster.units_of(agency_id):
        if unit.id not in timelines.out_of_service:
            spans = tuple(span for span in counted if span.unit_id == unit.id)
            found.append(UnitShift(unit, spans, _standing(timelines, unit, spans, shift)))
    return found


def restated(span: Span, shift: Shift, clock: CountyClock) -> Staffed:
    """The update that says this crew again, for this shift."""
    start = shift.period.start
    if span.stated_start >= start - clock.lead:
        start = span.stated_start
    return Staffed(span.unit_id, Period(start, span.period.end), span.level_id, span.crew)


def _standing(
    timelines: Timelines, unit: RosterUnit, spans: tuple[Span, ...], shift: Shift
) -> Staffed | NoCrew:
    start = shift.period.start
    if crewed := next((span for span in spans if span.staffed), None):
        return restated(crewed, shift, timelines.roster.clock)
    # Last shift's crew may be staying into this one, and no crew by default must not send it home.
    staying = timelines.span_at(unit.id, start)
    if staying and staying.staffed and staying.period.end < shift.period.end:
        start = staying.period.end
    return NoCrew(unit.id, Period(start, shift.period.end))
