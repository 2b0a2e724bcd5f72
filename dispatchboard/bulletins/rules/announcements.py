"""Special announcements: which week's reading one belongs to, and whether it came in time."""

from dataclasses import dataclass
from datetime import date, datetime, time, timedelta
from enum import StrEnum
from zoneinfo import ZoneInfo

from staffing.rules.periods import DAY, wall_instant

_MINUTE = timedelta(minutes=1)


class Standing(StrEnum):
    LATE = "late"  # it waits for a supervisor
    ACCEPTED = "accepted"
    READ = "read"
    REFUSED = "refused"
    WITHDRAWN = "withdrawn"


PENDING = (Standing.LATE, Standing.ACCEPTED)


class Ruling(StrEnum):
    """What a supervisor can do with a late one."""

    ALLOW = "allow"
    HOLD = "hold"
    REFUSE = "refuse"


@dataclass(frozen=True, slots=True)
class Reading:
    """One week's broadcast."""

    due: datetime
    starts: datetime

    def is_late(self, now: datetime) -> bool:
        """“No later than 1600” holds for as long as the clock reads 1600."""
        return now >= self.due + _MINUTE


@dataclass(frozen=True, slots=True)
class Timetable:
    zone: ZoneInfo
    weekday: int  # Monday is 0
    due: time
    read: time

    def reading_for(self, now: datetime) -> Reading:
        """The reading that a request made now is meant for: today's until midnight."""
        today = now.astimezone(self.zone).date()
        return self._on(today + (self.weekday - today.weekday()) % 7 * DAY)

    def reading_after(self, instant: datetime) -> Reading:
        reading = self.reading_for(instant)
        if reading.starts > instant:
            return reading
        return self._on(reading.starts.astimezone(self.zone).date() + 7 * DAY)

    def _on(self, day: date) -> Reading:
        starts = wall_instant(day, self.read, self.zone)
        return Reading(min(starts, wall_instant(day, self.due, self.zone, as_end=True)), starts)
