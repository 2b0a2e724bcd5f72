"""From a unit's reports to what holds at each moment."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from datetime import datetime
from enum import StrEnum

from staffing.rules.crews import Crew, shortfall
from staffing.rules.periods import Period
from staffing.rules.roster import Roster, RosterAgency, RosterLevel, RosterUnit
from staffing.rules.shifts import Shift


@dataclass(frozen=True, slots=True)
class Span:
    """What is left of one report."""

    report_id: int
    unit_id: int
    period: Period
    stated_start: datetime  # earlier than the period's if the report was made late
    staffed: bool  # False is a report of no crew
    level_id: int | None
    crew: Crew
    scheduled: bool = False  # a standing schedule says so, and nobody has confirmed it


@dataclass(frozen=True, slots=True)
class Relief:
    """For this period, a shared crew's units have this many crews between them."""

    shared_crew_id: int
    crews: int
    period: Period


class State(StrEnum):
    STAFFED = "staffed"
    UNDERSTAFFED = "understaffed"
    NO_CREW = "no crew"
    NOT_REPORTED = "not reported"
    OUT_OF_SERVICE = "out of service"


@dataclass(frozen=True, slots=True)
class UnitStaffing:
    unit: RosterUnit
    state: State
    level: RosterLevel | None = None
    crew: Crew = Crew()  # noqa: RUF009 (frozen)
    until: datetime | None = None  # when this state or level ends
    runs_out: datetime | None = None  # when it stops being staffed at any level
    next_crew: datetime | None = None  # when an unstaffed unit is next staffed
    detail: str = ""  # what the crew lacks, or why it is out of service
    scheduled: bool = False


def flatten(spans: Iterable[Span]) -> tuple[Span, ...]:
    """One unit's spans in time order, with a later report laid over an earlier one.

    Staffed reports never overlap, since each cuts short those before it. A report of no crew is
    only covered over, so it shows again when the crew that covered it goes home.
    """
    flat: list[Span] = []
    for span in sorted(spans, key=lambda span: span.report_id):
        if span.period.is_empty:
            continue
        start, end = span.period.start, span.period.end
        first = bisect_right(flat, start, key=lambda one: one.period.end)
        past = bisect_left(flat, end, key=lambda one: one.period.start)
        laid = [span]
        if first < past and (head := flat[first]).period.start < start:
            laid.insert(0, replace(head, period=Period(head.period.start, start)))
        if first < past and (tail := flat[past - 1]).period.end > end:
            laid.append(replace(tail, period=Period(end, tail.period.end)))
        flat[first:past] = laid
    return tuple(flat)


@dataclass(frozen=True)
class Timelines:
    """All that is reported for some units over a stretch of time."""

    roster: Roster
    spans: Mapping[int, tuple[Span, ...]]  # by unit, flattened
    out_of_service: Mapping[int, str]  # by unit, with the reason given
    reliefs: tuple[Relief, ...]  # oldest first
    known_to: datetime | None = None  # reports that start from here on were not loaded

    def of(self, unit_id: int) -> tuple[Span, ...]:
        return self.spans.get(unit_id, ())

    def span_at(self, unit_id: int, instant: datetime) -> Span | None:
        return next((span for span in self.of(unit_id) if instant in span.period), None)

    def shortfall(self, span: Span) -> str:
        if not span.crew:
            return ""
        unit = self.roster.units[span.unit_id]
        return shortfall(unit, self.roster.level(span.level_id), span.crew)

    def staffing(self, unit: RosterUnit, instant: datetime) -> UnitStaffing:
        if unit.id in self.out_of_service:
            return UnitStaffing(unit, State.OUT_OF_SERVICE, detail=self.out_of_service[unit.id])
        crewed = [
            span
            for span in self.of(unit.id)
            if span.staffed and span.period.end > instant and not self.shortfall(span)
        ]
        next_crew = crewed[0].period.start if crewed else None
        span = self.span_at(unit.id, instant)
        if span is None:
            return UnitStaffing(unit, State.NOT_REPORTED, next_crew=next_crew)
        if not span.staffed:
            return UnitStaffing(unit, State.NO_CREW, until=span.period.end, next_crew=next_crew)
        level, crew, scheduled = self.roster.level(span.level_id), span.crew, span.scheduled
        if lacks := self.shortfall(span):
            until = span.period.end
            return UnitStaffing(
                unit, State.UNDERSTAFFED, level, crew, until, None, next_crew, lacks, scheduled
            )
        until = _unbroken_end(s for s in crewed if s.level_id == span.level_id)
        runs_out = _unbroken_end(crewed)
        return UnitStaffing(unit, State.STAFFED, level, crew, until, runs_out, scheduled=scheduled)

    def crews(self, shared_crew_id: int, instant: datetime) -> int:
        for relief in reversed(self.reliefs):
            if relief.shared_crew_id == shared_crew_id and instant in relief.period:
                return relief.crews
        return self.roster.shared_crews[shared_crew_id]

    def reports_for(self, agency_id: int, shift: Shift) -> list[Span]:
        """The spans that count as this agency's report for the shift.

        The tail of an earlier shift's crew, such as 0700 to 0700 in the day shift's first hour,
        says nothing about this shift, and does not count.
        """
        earliest = shift.period.start - self.roster.clock.lead
        middle = shift.period.start + shift.period.length / 2
        return [
            span
            for unit in self.roster.units_of(agency_id)
            for span in self.of(unit.id)
            if span.period.overlaps(shift.period)
            and (span.period.start >= earliest or span.period.end > middle)
        ]

    def owes_report(self, agency: RosterAgency, shift: Shift) -> bool:
        """It is expected to report, has a unit in service, and has said nothing of the shift."""
        return (
            agency.expected_to_report
            and any(unit.id not in self.out_of_service for unit in self.roster.units_of(agency.id))
            and not self.reports_for(agency.id, shift)
        )

    def next_change(self, instant: datetime) -> datetime | None:
        """The first moment after this one at which the clock alone changes something."""
        periods = [span.period for spans in self.spans.values() for span in spans]
        periods += [relief.period for relief in self.reliefs]
        return min((t for p in periods for t in (p.start, p.end) if t > instant), default=None)


def _unbroken_end(spans: Iterable[Span]) -> datetime:
    first, *rest = spans
    end = first.period.end
    for span in rest:
        if span.period.start == end:
            end = span.period.end
    return end
