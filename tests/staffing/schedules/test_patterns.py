from datetime import date, datetime, time, timedelta
from itertools import pairwise
from zoneinfo import ZoneInfo

import pytest
from hypothesis import given
from hypothesis import strategies as st

from staffing.rules.periods import DAY
from staffing.rules.shifts import CountyClock
from staffing.schedules.rules.patterns import Pattern, Repeats, days_from, first_clash
from tests.county import ZONE, at
from tests.staffing.schedules.shorthand import ALWAYS, WEEKDAYS

CLOCK = CountyClock(ZONE)
FORWARD, BACK = date(2027, 3, 14), date(2027, 11, 7)

changes = st.sampled_from([FORWARD, BACK])
times = st.builds(time, st.sampled_from([0, 1, 2, 3, 6, 7, 18, 23]), st.sampled_from([0, 30]))
hours = st.tuples(times, times)
first_days = st.dates(date(2027, 1, 1), date(2027, 1, 9))
weekdays = st.frozensets(st.integers(0, 6), min_size=1)
patterns = st.builds(Pattern, st.just(Repeats.WEEKLY), weekdays, hours=hours) | st.builds(
    Pattern, st.just(Repeats.CYCLE), every=st.integers(1, 4), hours=hours, first_day=first_days
)


def around(change, pattern, clock=CLOCK):
    days = days_from(change - 4 * DAY, change + 4 * DAY)
    return [period for day in days for period in pattern.occurrences_on(day, clock)]


def is_on_at(pattern, wall):
    """What someone reading the station's clock and calendar would say."""
    start, end = pattern.hours
    return any(
        pattern.falls_on(day)
        and datetime.combine(day, start)
        <= wall
        < datetime.combine(day if end > start else day + DAY, end)
        for day in (wall.date(), wall.date() - DAY)
    )


@given(changes, patterns)
def test_a_crew_is_on_just_when_the_wall_clock_says_so(change, pattern):
    periods = around(change, pattern)
    assert all(one.end <= after.start for one, after in pairwise(periods))
    for step in range(4 * 48):
        instant = at(f"{change - 2 * DAY} 00:00") + step * timedelta(minutes=30)
        wall = instant.astimezone(ZONE).replace(tzinfo=None)
        if (wall.date(), wall.hour) != (BACK, 1):  # the repeated hour has a test of its own
            assert any(instant in period for period in periods) == is_on_at(pattern, wall)


@given(changes, st.lists(times, min_size=1, max_size=4, unique=True))
def test_around_the_clock_is_each_shift_with_no_gap(change, starts):
    clock = CountyClock(ZONE, tuple(starts))
    periods = around(change, ALWAYS, clock)
    assert all(one.end == after.start for one, after in pairwise(periods))
    assert all(clock.shift_at(period.start).period == period for period in periods)


@pytest.mark.parametrize(
    ("day", "start", "end", "length"),
    [
        (FORWARD - DAY, time(18), time(6), 11),
        (BACK - DAY, time(18), time(6), 13),
        (FORWARD, time(2, 30), time(6), 3),
        (BACK, time(1), time(1, 30), 1.5),
    ],
)
def test_hours_stretch_and_shrink_with_the_clocks(day, start, end, length):
    pattern = Pattern(Repeats.WEEKLY, frozenset({day.weekday()}), hours=(start, end))
    assert [p.length for p in pattern.occurrences_on(day, CLOCK)] == [timedelta(hours=length)]


@given(patterns, patterns)
def test_two_schedules_clash_just_when_some_hour_is_in_both(one, other):
    wall = CountyClock(ZoneInfo("UTC"))
    days = list(days_from(date(2027, 1, 12), date(2027, 2, 20)))
    own, theirs = ([p for d in days for p in x.occurrences_on(d, wall)] for x in (one, other))
    clashes = any(a.overlaps(b) for a in own for b in theirs)
    assert bool(first_clash(one, other, CLOCK, at("12:00"))) == clashes


def test_a_clash_that_is_months_away_is_found():
    later = Pattern(Repeats.CYCLE, every=27, hours=(time(7), time(9)), first_day=date(2027, 6, 6))
    assert first_clash(WEEKDAYS, later, CLOCK, at("12:00")) == date(2027, 7, 30)
