"""Read hours as people type them: `1800-0559`, `6pm-6am`, `until 0600`, `Fri 1800 to Sun 0600`."""

import re
import unicodedata
from datetime import date, datetime

from portal.refusals import Refused
from staffing.rules.periods import DAY, Period, wall_instant
from staffing.rules.shifts import CountyClock
from staffing.rules.typed_times import TIME_PATTERN, TypedTime, read_time

LONGEST_HOURS = 80  # characters

_UNTIL = r"until|untill|till|'?til|to|thru|through"
_HOURS = re.compile(
    rf"(?:(?:from )?(?:now|(?P<start>{TIME_PATTERN})) ?(?:-|{_UNTIL})|{_UNTIL})"
    rf" ?(?P<end>{TIME_PATTERN})\.?",
    re.ASCII,
)


def tidy(text: str) -> str:
    """Lower case, single spaces, and plain forms of what phones substitute while typing."""
    text = unicodedata.normalize("NFKC", text).lower().replace("’", "'")
    return " ".join(re.sub(r"[\u2010-\u2015\u2212-]+", "-", text).split())


def looks_like_hours(text: str) -> bool:
    return _HOURS.fullmatch(tidy(text)) is not None


def read_hours(text: str, clock: CountyClock, now: datetime) -> Period:
    """The period that the text means when typed at `now`. It may have started already."""
    if len(text) > LONGEST_HOURS:
        raise Refused(f"Hours can be at most {LONGEST_HOURS} characters.", field="hours")
    match = _HOURS.fullmatch(tidy(text))
    if match is None:
        cause = f"“{text.strip()}” does not read as hours." if text.strip() else "No hours given."
        raise Refused(f"{cause} Type them like 1800-0559 or until 0600.", field="hours")

    today = now.astimezone(clock.zone).date()
    start = read_time(match["start"], today, as_end=False) if match["start"] else None
    end = read_time(match["end"], today, as_end=True)
    if start is None:
        period = Period(now, _first_end_after(now, today, end, clock))
    elif start.day:
        # A weekday at the end is the first such day after the start.
        if match["end"][0].isalpha() and not match["end"].startswith("to"):
            end = read_time(match["end"], start.day, as_end=True)
        period = _occurrence(start.day, start, end, clock)
    else:
        period = _likely_occurrence(today, start, end, clock, now)
    if period.is_empty:
        raise Refused(f"“{text.strip()}” ends before it starts. Check the dates.", field="hours")
    return period


def _first_end_after(now: datetime, today: date, end: TypedTime, clock: CountyClock) -> datetime:
    if end.day:
        return wall_instant(end.day, end.clock, clock.zone, as_end=True)
    ends = (wall_instant(day, end.clock, clock.zone, as_end=True) for day in (today, today + DAY))
    return next(instant for instant in ends if instant > now)


def _occurrence(day: date, start: TypedTime, end: TypedTime, clock: CountyClock) -> Period:
    last_day = end.day or (day if end.clock > start.clock else day + DAY)
    return Period(
        wall_instant(day, start.clock, clock.zone),
        wall_instant(last_day, end.clock, clock.zone, as_end=True),
    )


def _likely_occurrence(
    today: date, start: TypedTime, end: TypedTime, clock: CountyClock, now: datetime
) -> Period:
    """The one about to start; failing that, the one under way; failing that, the next."""
    nearby = [_occurrence(today + offset * DAY, start, end, clock) for offset in (-1, 0, 1, 2)]
    coming = next((p for p in nearby if p.start >= now and not p.is_empty), None)
    if coming and coming.start - now <= clock.lead:
        return coming
    if end.day:
        # Every earlier start is "under way" until a dated end, so only today's can be meant.
        return nearby[1]
    return next((p for p in reversed(nearby) if now in p), coming or nearby[-1])
