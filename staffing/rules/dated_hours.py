"""Read hours that are typed beside a date."""

from dataclasses import replace
from datetime import date, datetime, time, timedelta

from portal.refusals import Refused
from staffing.rules.hours import read_hours
from staffing.rules.periods import DAY, Period, wall_instant
from staffing.rules.shifts import CountyClock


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
