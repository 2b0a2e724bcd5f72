from abc import abstractmethod
from datetime import UTC, datetime
from zoneinfo import ZoneInfo

from dispatchboard.drills.tables import Table
from dispatchboard.drills.tabletop import Tabletop
from portal.refusals import Refused
from staffing.rules.periods import wall_instant

_YEARS = range(2000, 2100)


class Step(Table):
    at: datetime
    do: str

    @classmethod
    def own_keys(cls) -> list[str]:
        """Besides `at` and `do`. One that can be left out is in brackets."""
        own = {key: one for key, one in cls.model_fields.items() if key not in Step.model_fields}
        return [key if field.is_required() else f"({key})" for key, field in own.items()]

    @abstractmethod
    def play(self, top: Tabletop) -> None:
        """Act at `top.now`, which is this step's time."""


class Wait(Step):
    def play(self, top: Tabletop) -> None:
        """Time has already passed."""


def instant(written: datetime, zone: ZoneInfo) -> datetime:
    """A time from the file, to the second and in UTC."""
    if written.year not in _YEARS:
        raise Refused(f"Give a time in the years {_YEARS[0]} to {_YEARS[-1]}.")
    written = written.replace(microsecond=0)
    if written.tzinfo:
        return written.astimezone(UTC)
    first, last = (
        wall_instant(written.date(), written.time(), zone, as_end=end) for end in (False, True)
    )
    if first != last:
        either = " or ".join(one.astimezone(zone).isoformat() for one in (first, last))
        raise Refused(f"{written:%H:%M:%S} comes twice that night. Write {either}.")
    return first
