"""The county's clock: its shifts, and how it writes a time."""

from dataclasses import dataclass
from datetime import datetime, time, timedelta
from itertools import pairwise
from zoneinfo import ZoneInfo

from staffing.rules.periods import DAY, Period, wall_instant


@dataclass(frozen=True, slots=True)
class Shift:
    period: Period
    name: str  # "Day", "Night"
    starts: time  # by the wall clock, which tells one of the day's shifts from another


@dataclass(frozen=True, slots=True)
class CountyClock:
    zone: ZoneInfo
    shift_starts: tuple[time, ...] = (time(6), time(18))
    lead: timedelta = timedelta(hours=2)  # this close to a start, people mean the coming one

    def shift_at(self, instant: datetime) -> Shift:
        today = instant.astimezone(self.zone).date()
        starts = [
            (wall_instant(today + offset * DAY, start, self.zone), start)
            for offset in (-1, 0, 1)
            for start in sorted(self.shift_starts)
        ]
        return next(
            Shift(Period(start, end), self._shift_name(wall), wall)
            for (start, wall), (end, _) in pairwise(starts)
            if start <= instant < end
        )

    def shift_after(self, shift: Shift) -> Shift:
        return self.shift_at(shift.period.end)

    def shift_before(self, shift: Shift) -> Shift:
        return self.shift_at(shift.period.start - timedelta(seconds=1))

    def likely_shift(self, now: datetime) -> Shift:
        """The shift that someone reporting now most likely means."""
        current = self.shift_at(now)
        return self.shift_after(current) if current.period.end - now <= self.lead else current

    def _shift_name(self, start: time) -> str:
        if len(self.shift_starts) == 1:
            return "24-hour"
        if len(self.shift_starts) == 2:
            return "Day" if start == min(self.shift_starts, key=_from_morning) else "Night"
        if time(4) <= start < time(12):
            return "Day"
        if time(12) <= start < time(20):
            return "Evening"
        return "Night"

    def hhmm(self, instant: datetime) -> str:
        """`1800`."""
        local = instant.astimezone(self.zone)
        return f"{local.hour:02}{local.minute:02}"

    def to_the_second(self, instant: datetime) -> str:
        """`1800:05`."""
        return f"{instant.astimezone(self.zone):%H%M:%S}"

    def day(self, instant: datetime) -> str:
        """`Tue 12 Jan`."""
        local = instant.astimezone(self.zone)
        return f"{local:%a} {local.day} {local:%b}"

    def dated(self, instant: datetime) -> str:
        """`Tue 12 Jan at 1800`. Straight after a month, a time would read as a year."""
        return f"{self.day(instant)} at {self.hhmm(instant)}"

    def brief(self, instant: datetime, now: datetime) -> str:
        """`0600`, with as much of the date as it takes to be unmistakable from `now`."""
        distance = abs(instant - now)
        if distance < timedelta(hours=15):
            return self.hhmm(instant)
        if distance < 5 * DAY:
            return f"{instant.astimezone(self.zone):%a %H%M}"
        return self.dated(instant)

    def hours(self, period: Period) -> str:
        """`1800–0600`, or `Fri 1800–Sun 0600` for more than a day by the wall clock."""
        start, end = period.start.astimezone(self.zone), period.end.astimezone(self.zone)
        if end - start > DAY:
            return f"{start:%a %H%M}–{end:%a %H%M}"
        return f"{self.hhmm(period.start)}–{self.hhmm(period.end)}"

    def spelled_out(self, period: Period) -> str:
        """`Tue 12 Jan at 1800 to Wed 13 Jan at 0600`, or `Tue 12 Jan from 0600 to 1800`."""
        start, end = period.start, period.end
        if self.day(start) == self.day(end):
            return f"{self.day(start)} from {self.hhmm(start)} to {self.hhmm(end)}"
        return f"{self.dated(start)} to {self.dated(end)}"


def _from_morning(start: time) -> int:
    """Of two shifts, the day shift is the first to start after 0300."""
    return (start.hour - 3) % 24 * 60 + start.minute
