"""The days and hours on which a schedule falls, by the county's wall clock."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from datetime import UTC, date, datetime, time
from enum import StrEnum
from itertools import pairwise
from math import lcm
from zoneinfo import ZoneInfo

from staffing.rules.periods import DAY, Period, wall_instant
from staffing.rules.shifts import CountyClock

LONGEST_CYCLE = 28  # days


class Repeats(StrEnum):
    ALWAYS = "always"
    WEEKLY = "weekly"
    CYCLE = "cycle"


@dataclass(frozen=True, slots=True)
class Pattern:
    """An occurrence belongs to the day on which it starts."""

    repeats: Repeats
    weekdays: frozenset[int] = frozenset()  # Monday is 0
    every: int | None = None  # days, counted from the first
    hours: tuple[time, time] | None = None  # None around the clock
    first_day: date | None = None
    last_day: date | None = None

    def falls_on(self, day: date) -> bool:
        if not (self.first_day or day) <= day <= (self.last_day or day):
            return False
        if self.every and self.first_day:
            return (day - self.first_day).days % self.every == 0
        return self.repeats is Repeats.ALWAYS or day.weekday() in self.weekdays

    def occurrences_on(self, day: date, clock: CountyClock) -> list[Period]:
        """Around the clock there is one for each shift, so that a report replaces only its own."""
        if not self.falls_on(day):
            return []
        zone = clock.zone
        if self.hours is None:
            starts = sorted(clock.shift_starts)
            edges = [wall_instant(day, start, zone) for start in starts]
            edges.append(wall_instant(day + DAY, starts[0], zone))
            periods = [Period(*pair) for pair in pairwise(edges)]
        else:
            start, end = self.hours
            ends = wall_instant(day if end > start else day + DAY, end, zone, as_end=True)
            if self.falls_on(day + DAY):
                # An end in the repeated hour would otherwise run into the next day's start.
                ends = min(ends, wall_instant(day + DAY, start, zone))
            periods = [Period(wall_instant(day, start, zone), ends)]
        return [period for period in periods if not period.is_empty]


def days_from(first: date, last: date) -> Iterator[date]:
    return (first + offset * DAY for offset in range((last - first).days + 1))


def earliest_day(clock: CountyClock, now: datetime) -> date:
    """Yesterday, whose occurrence may still be under way."""
    return now.astimezone(clock.zone).date() - DAY


def coming_days(pattern: Pattern, clock: CountyClock, now: datetime, count: int) -> list[date]:
    """The first `count` days whose crew has not yet gone home."""
    day = max(earliest_day(clock, now), pattern.first_day or date.min)
    found: list[date] = []
    while len(found) < count and day <= (pattern.last_day or day):
        if any(period.end > now for period in pattern.occurrences_on(day, clock)):
            found.append(day)
        day += DAY
    return found


def first_clash(one: Pattern, other: Pattern, clock: CountyClock, now: datetime) -> date | None:
    """The first day on which both would have a crew at once, if they ever do."""
    # By the wall clock alone: hours that only meet must not clash on the night it goes back.
    wall = replace(clock, zone=ZoneInfo("UTC"))
    wall_now = now.astimezone(clock.zone).replace(tzinfo=UTC)
    first = max(earliest_day(clock, now), one.first_day or date.min, other.first_day or date.min)
    cycle = lcm(one.every or 7, other.every or 7)
    for day in days_from(first - DAY, first + (cycle + 2) * DAY):
        nearby = [p for n in days_from(day - DAY, day + DAY) for p in other.occurrences_on(n, wall)]
        for own in one.occurrences_on(day, wall):
            for theirs in nearby:
                if not (both := own.within(theirs).onward_from(wall_now)).is_empty:
                    return both.start.date()
    return None


def left_by_reports(occurrence: Period, reported: Iterable[Period]) -> Period:
    """What people's reports leave of an occurrence: the same as if each had been made after it."""
    starts = [period.start for period in reported if period.overlaps(occurrence)]
    return Period(occurrence.start, min([occurrence.end, *starts]))
