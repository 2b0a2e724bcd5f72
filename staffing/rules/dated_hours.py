"""Read hours that are typed beside a date, or for a shift."""

from dataclasses import replace
from datetime import date, datetime, time, timedelta

from portal.refusals import Refused
from staffing.rules.hours import gives_only_an_end, read_hours
from staffing.rules.periods import DAY, Period, wall_instant
from staffing.rules.shifts import CountyClock, Shift


def read_hours_on(day: date, text: str, clock: CountyClock, now: datetime) -> Period:
    """The occurrence that starts on this day. Hours with no start can only mean today, from now."""
    midnight = wall_instant(day, time(), clock.zone)
    eve = midnight - timedelta(seconds=1)
    period = read_hours(text, replace(clock, lead=2 * DAY), eve)
    if period.start == eve:
        period = read_hours(text, clock, now)
    if period.start.astimezone(clock.zone).date() != day:
        message = f"“{text}” does not start on {clock.day(midnight)}. Type hours like 1800-0559."
        raise Refused(message, field="hours")
    return period


def read_hours_for(shift: Shift, text: str, clock: CountyClock, now: datetime) -> Period:
    """Hours with no start begin with a shift that has not begun: its crew is not there yet."""
    start = shift.period.start
    if start - now > clock.lead:
        return read_hours(text, clock, start)
    period = read_hours(text, clock, now)
    if start <= now or not gives_only_an_end(text):
        return period
    # The page opens on this shift unasked, so its last hour must not be taken for the next day's.
    if period.end <= start:
        raise Refused(
            f"“{text}” ends before this shift starts at {clock.hhmm(start)}. "
            f"Type a start too, like now-{clock.hhmm(period.end)}.",
            field="hours",
        )
    return period.onward_from(start)
