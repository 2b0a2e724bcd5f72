"""A schedule's next dates, and what the ECC really has for each."""

from collections.abc import Collection
from dataclasses import dataclass
from datetime import date, datetime, timedelta

from staffing.rules.periods import Period
from staffing.rules.timeline import Timelines
from staffing.schedules.rules.patterns import coming_days
from staffing.schedules.rules.plans import Plan, day_in_words

_REPORTED = "A report stands in its place"


@dataclass(frozen=True, slots=True)
class ComingDate:
    day: date
    name: str
    hours: str
    is_skipped: bool
    note: str  # empty if the schedule simply stands


def coming_dates(
    plan: Plan,
    skipped: Collection[date],
    filled_through: date | None,
    timelines: Timelines,
    now: datetime,
    count: int,
) -> list[ComingDate]:
    """The next `count`, and any later one that is skipped."""
    clock = timelines.roster.clock
    dates = []
    for day in sorted({*coming_days(plan.pattern, clock, now, count), *skipped}):
        occurrences = plan.pattern.occurrences_on(day, clock)
        if occurrences and occurrences[-1].end > now:
            whole = Period(occurrences[0].start, occurrences[-1].end)
            is_filled = day <= (filled_through or date.min)
            note = _note(plan.unit_id, whole.onward_from(now), timelines, is_filled=is_filled)
            is_skipped = day in skipped
            if is_skipped:
                note = "Skipped, but a report stands" if note == _REPORTED else "Skipped"
            dates.append(ComingDate(day, day_in_words(day), clock.hours(whole), is_skipped, note))
    return dates


def _note(unit_id: int, period: Period, timelines: Timelines, *, is_filled: bool) -> str:
    spans = [span for span in timelines.of(unit_id) if span.period.overlaps(period)]
    if any(not span.scheduled for span in spans):
        return _REPORTED
    covered = sum((span.period.within(period).length for span in spans), timedelta())
    if is_filled and covered < period.length:
        return "Not reported in full: an earlier report replaced it"
    return ""
