"""Read hours as people type them: `1800-0559`, `6pm-6am`, `until 0600`, `Fri 1800 to Sun 0600`."""

import re
import unicodedata
from datetime import date, datetime, time, timedelta

from portal.refusals import Refused
from portal.wording import counted
from staffing.rules.periods import DAY, Period, wall_instant
from staffing.rules.shifts import CountyClock
from staffing.rules.typed_times import DAY_PATTERN, TIME_PATTERN, TypedTime, read_time

LONGEST_HOURS = 80  # characters
JUST_PASSED = timedelta(hours=2)

_UNTIL = r"until|untill|till|'?til|to|thru|through"
_HOURS = re.compile(
    rf"(?:(?:from )?(?:now|(?P<start>{TIME_PATTERN})) ?(?:-|{_UNTIL})|{_UNTIL})"
    rf" ?(?P<end>{TIME_PATTERN})\.?",
    re.ASCII,
)
_HHMM = r"(?:[01]\d|2[0-4]):?[0-5]\d"
_HOURS_AMONG_WORDS = re.compile(
    r"\b(?:(?:until|untill|till|til|thru|through|back at|back by)"
    rf" ?(?:{TIME_PATTERN}|{DAY_PATTERN})"
    rf"|(?:{_HHMM}|\d\d? ?[ap]m) ?(?:-|to) ?(?:{_HHMM}|\d\d? ?[ap]m)"
    r"|for (?:an?|\d+) ?(?:min|minute|h|hr|hour|day)s?)\b"
)
_WORD_OF_HOURS = re.compile(
    rf".*\d.*|from|now|at|noon|midnight|[ap]\.?m?|hours|hrs?|h|{_UNTIL}|{DAY_PATTERN}"
)


def tidy(text: str) -> str:
    """Lower case, single spaces, and plain forms of what phones substitute while typing."""
    text = unicodedata.normalize("NFKC", text).lower().replace("’", "'")
    return " ".join(re.sub(r"[\u2010-\u2015\u2212-]+", "-", text).split())


def looks_like_hours(text: str) -> bool:
    return _HOURS.fullmatch(tidy(text)) is not None


def mentions_hours(text: str) -> bool:
    """Free text, such as `brakes until 2330`, that its writer would take to be timed."""
    return looks_like_hours(text) or _HOURS_AMONG_WORDS.search(tidy(text)) is not None


def stray_word(text: str) -> str | None:
    """The first word that could be no part of any hours."""
    words = () if looks_like_hours(text) else re.findall(r"[^\s,-]+", tidy(text))
    return next((w for w in words if not _WORD_OF_HOURS.fullmatch(w.rstrip("."))), None)


def gives_only_an_end(text: str) -> bool:
    """`until 0600`, but not `now until 0600`."""
    match = _HOURS.fullmatch(tidy(text))
    return match is not None and not match["start"] and "now" not in match[0]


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


def read_daily_hours(text: str) -> tuple[time, time]:
    """A start and an end by the wall clock, for no day in particular."""
    match = _HOURS.fullmatch(tidy(text))
    if match is None or not match["start"] or re.search(DAY_PATTERN, match[0]):
        message = f"“{text.strip()}” is not just a start and an end. Type hours like 0600-1800."
        raise Refused(message, field="hours")
    start = read_time(match["start"], date.min, as_end=False)
    return start.clock, read_time(match["end"], date.min, as_end=True).clock


def passed_end(text: str, period: Period, clock: CountyClock, now: datetime) -> datetime | None:
    """The end that has only just gone by, if that is why `text` was read as `period`, a day on."""
    match = _HOURS.fullmatch(tidy(text))
    if match is None:
        return None
    last_day = period.end.astimezone(clock.zone).date()
    start = read_time(match["start"], last_day, as_end=False) if match["start"] else None
    end = read_time(match["end"], last_day, as_end=True)
    if end.day or (start and (start.day or start.clock == end.clock)):
        return None  # a date, or a whole 24 hours, was typed on purpose
    passed = wall_instant(last_day - DAY, end.clock, clock.zone, as_end=True)
    return passed if passed <= now <= passed + JUST_PASSED else None


def end_just_passed(text: str, period: Period, clock: CountyClock, now: datetime) -> list[str]:
    """A caution, if there is a `passed_end`."""
    passed = passed_end(text, period, clock, now)
    if passed is None:
        return []
    minutes = (now - passed) // timedelta(minutes=1)
    ago = f"{counted(minutes, 'minute')} ago" if minutes else "a moment ago"
    if period.start > now and not gives_only_an_end(text):
        outcome = f"does not start until {clock.dated(period.start)}"
    else:
        hours = round(period.onward_from(now).length / timedelta(hours=1))
        outcome = f"runs for {counted(hours, 'hour')}"
    return [f"{clock.hhmm(passed)} was {ago}, so this {outcome}."]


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
