"""One month's figures for an agency, or for several together."""

import math
import statistics
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from datetime import timedelta

from dispatchboard.reports.rules.answers import Answer, Outcome
from dispatchboard.reports.rules.stretches import Times, joined, length

SHIFT_OUTCOMES = ("on time", "late", "not reported")
_HOUR = timedelta(hours=1)


@dataclass(slots=True)
class Figures:
    name: str
    agency_id: int | None = None  # None for several together
    shifts: Counter[str] = field(default_factory=Counter)
    by_day: dict[str, timedelta] = field(default_factory=lambda: defaultdict(timedelta))
    by_night: dict[str, timedelta] = field(default_factory=lambda: defaultdict(timedelta))
    answers: list[Answer] = field(default_factory=list)
    gaps: dict[str, Times] = field(default_factory=dict)  # only needs that it is first due for

    def staffed_hours(self, level: str) -> tuple[float, float]:
        day, night = (part.get(level, timedelta()) / _HOUR for part in (self.by_day, self.by_night))
        return day, night

    def calls(self, outcome: Outcome) -> int:
        return sum(answer.outcome is outcome for answer in self.answers)

    @property
    def missed_while_staffed(self) -> int:
        return sum(answer.missed_while_staffed for answer in self.answers)

    @property
    def en_route_seconds(self) -> tuple[float, float] | tuple[None, None]:
        """The median, and the 90th percentile by nearest rank, which is always a real call's."""
        waits = sorted(one.wait.total_seconds() for one in self.answers if one.wait is not None)
        if not waits:
            return None, None
        return statistics.median(waits), waits[math.ceil(len(waits) * 9 / 10) - 1]

    def gap_hours(self, need: str) -> float | None:
        return length(self.gaps[need]) / _HOUR if need in self.gaps else None

    def add_staffed(self, level: str, day: timedelta, night: timedelta) -> None:
        self.by_day[level] += day
        self.by_night[level] += night

    def add_gaps(self, need: str, times: Times) -> None:
        self.gaps[need] = joined(self.gaps.get(need, []) + times)


@dataclass(frozen=True, slots=True)
class Report:
    agencies: Mapping[int, Figures]  # in name order
    levels: tuple[str, ...]  # highest first, then the types of unit that have no level
    needs: tuple[str, ...]


def together(name: str, parts: Iterable[Figures]) -> Figures:
    total = Figures(name)
    for part in parts:
        total.shifts += part.shifts
        total.answers += part.answers
        for level, day in part.by_day.items():
            total.add_staffed(level, day, part.by_night[level])
        for need, times in part.gaps.items():
            total.add_gaps(need, times)
    return total
