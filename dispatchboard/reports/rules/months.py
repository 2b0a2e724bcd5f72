"""Calendar months, by the county's clock."""

from dataclasses import dataclass
from datetime import date, datetime, time
from zoneinfo import ZoneInfo

from staffing.rules.periods import Period, wall_instant


@dataclass(frozen=True, slots=True, order=True)
class Month:
    first_day: date

    @classmethod
    def at(cls, instant: datetime, zone: ZoneInfo) -> "Month":
        return cls(instant.astimezone(zone).date().replace(day=1))

    def __str__(self) -> str:
        return f"{self.first_day:%B %Y}"

    @property
    def key(self) -> str:
        return f"{self.first_day:%Y-%m}"

    @property
    def following(self) -> "Month":
        year, month = divmod(self.first_day.year * 12 + self.first_day.month, 12)
        return Month(date(year, month + 1, 1))

    def so_far(self, zone: ZoneInfo, now: datetime) -> Period:
        start, end = (wall_instant(one.first_day, time(), zone) for one in (self, self.following))
        return Period(start, min(end, now))


def months_between(first: datetime, now: datetime, zone: ZoneInfo) -> list[Month]:
    """Newest first."""
    months = [Month.at(min(first, now), zone)]
    while months[-1] < Month.at(now, zone):
        months.append(months[-1].following)
    return months[::-1]
