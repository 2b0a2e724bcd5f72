from datetime import UTC, datetime, time, timedelta

import pytest
from hypothesis import given
from hypothesis import strategies as st

from portal.refusals import Refused
from staffing.rules.hours import read_hours
from staffing.rules.periods import Period
from staffing.rules.shifts import CountyClock
from tests.county import ZONE, at

CLOCK = CountyClock(ZONE)
TONIGHT = Period(at("18:00"), at("2027-01-13 06:00"))


def around(*nights):
    return st.sampled_from(nights).flatmap(
        lambda night: st.integers(-30 * 60, 30 * 60).map(lambda n: at(night) + timedelta(minutes=n))
    )


moments = around("2027-01-12 02:00", "2027-03-14 03:00", "2027-11-07 02:00")
wall_times = st.builds(time, st.integers(0, 23), st.integers(0, 58))


def read(text, now="17:00"):
    return read_hours(text, CLOCK, at(now))


@pytest.mark.parametrize(
    "text",
    [
        "1800-0559",
        "1800-0600",
        "From 1800 to 0559",
        "18:00 – 06:00",
        "6pm-6am",
        "6 P.M. to 5:59 a.m.",
        "1800hrs - 0600 hrs",
        "18-06",
        " 1800—0600 ",
        "1800 until 0600 hours",
        "today 1800 - tomorrow 0600",
        "Tue 1800 to Wed 0559",
        "1/12 1800-0600",
        "2027-01-12 1800-0600",
    ],
)
def test_tonight_however_it_is_typed(text):
    assert read(text) == TONIGHT


@pytest.mark.parametrize("text", ["until 0600", "til 0600 hours", "’til 6am", "now-0559"])
def test_hours_with_no_start_start_now(text):
    assert read(text, "19:12") == Period(at("19:12"), TONIGHT.end)


@pytest.mark.parametrize(
    ("text", "now", "start", "end"),
    [
        ("1800-2400", "17:00", "18:00", "2027-01-13 00:00"),
        ("1800-2359", "17:00", "18:00", "2027-01-13 00:00"),
        ("noon to midnight", "11:00", "12:00", "2027-01-13 00:00"),
        ("0600-0600", "04:00", "06:00", "2027-01-13 06:00"),
        ("0600-0600", "03:59", "2027-01-11 06:00", "06:00"),
        ("0600-1759", "17:59", "06:00", "18:00"),
        ("0600-1759", "18:00", "2027-01-13 06:00", "2027-01-13 18:00"),
        ("1800-0559", "02:00", "2027-01-11 18:00", "06:00"),
        ("Fri 1800 to Mon 0600", "12:00", "2027-01-15 18:00", "2027-01-18 06:00"),
        ("0600 to Thu 0600", "07:00", "06:00", "2027-01-14 06:00"),
        ("1/2 0600-1800", "2026-12-28 12:00", "2027-01-02 06:00", "2027-01-02 18:00"),
    ],
)
def test_which_dates_are_meant(text, now, start, end):
    assert read(text, now) == Period(at(start), at(end))


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("6-6", "morning or evening"),
        ("until 6", "0600 or 1800"),
        ("6pm-630", "0630 or 1830"),
        ("1800-2500", "not a time of day"),
        ("1860-0600", "not a time of day"),
        ("13pm-6am", "not a time of day"),
        ("1800", "does not read as hours"),
        ("", "No hours given"),
        ("2/30 0600-1800", "not a date"),
        ("1/14 0600 - 1/13 0600", "ends before it starts"),
        ("1" * 81, "at most 80"),
    ],
)
def test_unclear_hours_are_refused_with_the_cause(text, cause):
    with pytest.raises(Refused, match=cause):
        read(text)


def test_a_skipped_time_is_the_first_instant_after_the_gap():
    assert read("0230-0600", "2027-03-14 01:00").start == datetime(2027, 3, 14, 7, tzinfo=UTC)


def test_a_repeated_time_is_its_first_as_a_start_and_its_last_as_an_end():
    assert read("0115-0130", "2027-11-07 00:30").length == timedelta(minutes=75)


@pytest.mark.parametrize(("evening", "hours"), [("2027-03-13 17:00", 11), ("2027-11-06 17:00", 13)])
def test_the_nights_when_the_clocks_change(evening, hours):
    night = CLOCK.likely_shift(at(evening)).period
    assert night.length == timedelta(hours=hours)
    assert read("1800-0559", evening) == night


@given(moments, wall_times, wall_times)
def test_every_spelling_means_the_same_hours_and_they_are_not_over(now, start, end):
    periods = {
        read_hours(spelling.format(start, end), CLOCK, now)
        for spelling in ("{:%H%M}-{:%H%M}", "from {:%H:%M} to {:%H:%M}", "{:%I:%M%p} – {:%I:%M %p}")
    }
    (period,) = periods
    assert period.end > now
    assert timedelta() < period.length <= timedelta(hours=25)
    for instant, typed in ((period.start, start), (period.end, end)):
        wall = instant.astimezone(ZONE)
        skipped = wall.date().isoformat() == "2027-03-14" and typed.hour == 2
        assert wall.time() == (time(3) if skipped else typed)


@given(moments, st.sets(wall_times, min_size=1, max_size=4))
def test_shifts_meet_with_no_gap_or_overlap(now, starts):
    clock = CountyClock(ZONE, tuple(starts))
    shift = clock.shift_at(now)
    assert now in shift.period
    assert clock.shift_after(shift).period.start == shift.period.end
    assert clock.shift_before(shift).period.end == shift.period.start


@given(moments, st.text("0123456789:-/ apmtilonu.", max_size=16) | st.text(max_size=16))
def test_any_text_is_read_or_refused(now, text):
    try:
        assert not read_hours(text, CLOCK, now).is_empty
    except Refused as refusal:
        assert refusal.field == "hours"  # noqa: PT017


@pytest.mark.parametrize(("now", "name"), [("15:59", "Day"), ("16:00", "Night"), ("04:00", "Day")])
def test_the_coming_shift_is_meant_from_two_hours_before(now, name):
    assert CLOCK.likely_shift(at(now)).name == name


@pytest.mark.parametrize(
    ("start", "end", "shown"),
    [
        ("2027-01-12 05:00", "2027-01-13 05:00", "0500–0500"),
        ("2027-11-06 07:00", "2027-11-07 07:00", "0700–0700"),  # the clocks go back
        ("2027-01-12 05:00", "2027-01-13 05:10", "Tue 0500–Wed 0510"),
    ],
)
def test_hours_longer_than_a_day_name_their_days(start, end, shown):
    assert CLOCK.hours(Period(at(start), at(end))) == shown


def test_two_shifts_never_share_a_name():
    clock = CountyClock(ZONE, (time(0), time(12)))
    assert [clock.shift_at(at(now)).name for now in ("01:00", "13:00")] == ["Night", "Day"]
