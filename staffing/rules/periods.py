"""Periods of time, and how the county's wall clock maps onto them."""

from dataclasses import dataclass
from datetime import UTC, date, datetime, time, timedelta
from functools import lru_cache
from zoneinfo import ZoneInfo

DAY = timedelta(days=1)
_MINUTE = timedelta(minutes=1)


@dataclass(frozen=True, slots=True, order=True)
class Period:
    """Includes its start and excludes its end.

    Both are held in UTC: Python compares and subtracts two times in one zone by the wall clock,
    which is wrong on the nights when the clocks change.
    """

    start: datetime
    end: datetime

    def __post_init__(self) -> None:
        if self.start.tzinfo is not UTC or self.end.tzinfo is not UTC:
            object.__setattr__(self, "start", self.start.astimezone(UTC))
            object.__setattr__(self, "end", self.end.astimezone(UTC))

    def __contains__(self, instant: datetime) -> bool:
        return self.start <= instant < self.end

    @property
    def length(self) -> timedelta:
        return self.end - self.start

    @property
    def is_empty(self) -> bool:
        return self.end <= self.start

    def overlaps(self, other: "Period") -> bool:
        return max(self.start, other.start) < min(self.end, other.end)

    def within(self, other: "Period") -> "Period":
        """The part that both share, which may be empty."""
        return Period(max(self.start, other.start), min(self.end, other.end))

    def onward_from(self, instant: datetime) -> "Period":
        return Period(max(self.start, instant), self.end)


@lru_cache(maxsize=1024)
def wall_instant(day: date, clock: time, zone: ZoneInfo, *, as_end: bool = False) -> datetime:
    """When the wall clock reads this, in UTC.

    A skipped time is the first instant after the gap. A repeated time is its first occurrence
    as a start, and its last as an end.
    """
    wall = datetime.combine(day, clock)
    while True:
        instant = wall.replace(tzinfo=zone, fold=int(as_end)).astimezone(UTC)
        if instant.astimezone(zone).replace(tzinfo=None) == wall:
            return instant
        wall = wall.replace(second=0, microsecond=0) + _MINUTE
