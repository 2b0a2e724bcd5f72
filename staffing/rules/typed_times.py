"""Read one typed time, such as `1800`, `6:30 pm` or `Fri 0600`."""

import re
from contextlib import suppress
from dataclasses import dataclass
from datetime import date, time

from portal.refusals import Refused
from staffing.rules.periods import DAY

_WEEKDAYS = ("mon", "tue", "wed", "thu", "fri", "sat", "sun")
DAY_PATTERN = (
    r"today|tomorrow|mon(?:day)?|tue(?:s|sday)?|wed(?:nesday)?|thu(?:r|rs|rsday)?"
    r"|fri(?:day)?|sat(?:urday)?|sun(?:day)?|\d{4}-\d\d-\d\d|\d\d?/\d\d?(?:/\d{4}|/\d\d)?"
)
_CLOCK = r"noon|midnight|(?:\d\d?[:.]\d\d|\d{1,4})(?: ?[ap]\.?(?:m\.?)?(?![a-z]))?"
_UNIT = r"(?: ?(?:hours|hrs|hr|h)\b\.?)?"

#: A time with an optional day before it, in lower case with single spaces.
TIME_PATTERN = rf"(?:(?:{DAY_PATTERN}),? (?:at )?)?(?:{_CLOCK}){_UNIT}"
_PARTS = re.compile(rf"(?:({DAY_PATTERN}),? (?:at )?)?({_CLOCK}){_UNIT}")
_DIGITS = re.compile(r"(\d\d?)[:.]?(\d\d)?(?: ?([ap]).*)?")


@dataclass(frozen=True, slots=True)
class TypedTime:
    clock: time
    day: date | None


def read_time(text: str, today: date, *, as_end: bool) -> TypedTime:
    """`text` must match `TIME_PATTERN`."""
    parts = _PARTS.fullmatch(text)
    if parts is None:
        raise Refused(f"“{text}” is not a time. Type it like 1800.", field="hours")
    minutes = _minutes_into_day(parts[2])
    if as_end and minutes % 60 == 59:
        minutes += 1
    days_over, minutes = divmod(minutes, 24 * 60)
    day = _read_day(parts[1], today) + days_over * DAY if parts[1] else None
    return TypedTime(time(*divmod(minutes, 60)), day)


def _minutes_into_day(text: str) -> int:
    if text in ("noon", "midnight"):
        return 12 * 60 if text == "noon" else 24 * 60
    digits = _DIGITS.fullmatch(text)
    if digits is None:
        raise Refused(f"“{text}” is not a time. Type it like 1800.", field="hours")
    hour, minute, half = int(digits[1]), int(digits[2] or 0), digits[3]
    if minute > 59 or hour * 60 + minute > 24 * 60 or (half and not 1 <= hour <= 12):
        raise Refused(f"“{text}” is not a time of day. Use 0000 to 2400.", field="hours")
    if half:
        return (hour % 12 + (12 if half == "p" else 0)) * 60 + minute
    # `0600`, `06:00` and `18` can only be 24-hour times. `6`, `6:30` and `630` could be either.
    if 1 <= hour <= 12 and (len(digits[1]) == 1 or (digits[2] is None and hour >= 10)):
        morning, evening = hour % 12, hour % 12 + 12
        raise Refused(
            f"“{text}” is ambiguous: it could be morning or evening. "
            f"Type {morning:02}{minute:02} or {evening:02}{minute:02}, or add am or pm.",
            field="hours",
        )
    return hour * 60 + minute


def _read_day(text: str, today: date) -> date:
    if text in ("today", "tomorrow"):
        return today + DAY if text == "tomorrow" else today
    if text[:3] in _WEEKDAYS:
        return today + (_WEEKDAYS.index(text[:3]) - today.weekday()) % 7 * DAY
    for day in _dates_meant(text, today):
        if abs(day - today) <= 2 * 366 * DAY:
            return day
    raise Refused(f"“{text}” is not a date near today. Type it as month/day.", field="hours")


def _dates_meant(text: str, today: date) -> list[date]:
    with suppress(ValueError):
        if "-" in text:
            return [date.fromisoformat(text)]
        month, day, *year = map(int, text.split("/"))
        if year:
            return [date(year[0] + 2000 if year[0] < 100 else year[0], month, day)]
        dates = []
        for near in (today.year - 1, today.year, today.year + 1):
            with suppress(ValueError):
                dates.append(date(near, month, day))
        return sorted(dates, key=lambda near: abs(near - today))
    return []
