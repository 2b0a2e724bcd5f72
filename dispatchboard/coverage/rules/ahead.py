"""The county at coming moments, and the gaps that it will have if nobody reports otherwise."""

from collections import Counter
from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass, replace
from datetime import datetime
from itertools import pairwise

from dispatchboard.coverage.rules.gaps import Reach, gaps
from dispatchboard.rules.availability import Need, Reason, Situation
from portal.wording import counted
from staffing.rules.periods import Period
from staffing.rules.roster import TRANSPORT, Roster


@dataclass(frozen=True, slots=True)
class Watch:
    """A need whose coverage is followed."""

    code: str
    name: str
    need: Need


@dataclass(frozen=True, slots=True)
class GapAhead:
    first_due: int | None
    boxes: int
    period: Period
    unreported: bool  # a unit that would close it has yet to be reported


def watches(roster: Roster) -> list[Watch]:
    """Transport, transport at the county's highest level, and engine: those that it has."""
    top = [level for level in roster.offered_levels if level.transports][:1]
    every = [
        Watch(TRANSPORT, "Transport", Need(TRANSPORT)),
        *(Watch("highest", f"{level.name} level", Need(TRANSPORT, level)) for level in top),
        Watch("engine", "Engine", Need("engine")),
    ]
    held = {code for unit in roster.units.values() for code in unit.capabilities}
    return [one for one in every if one.need.capability in held & roster.capabilities.keys()]


def at_home(situation: Situation, instant: datetime) -> Situation:
    """The county at that instant, with every unit in its own quarters and on no call."""
    return Situation(situation.timelines, situation.cards, {}, {}, instant)


def stretches(
    situation: Situation, need: Need, window: Period, cuts: Iterable[datetime] = ()
) -> Iterator[Period]:
    """The window, cut wherever the clock changes something for this need, and at `cuts`."""
    timelines = situation.timelines
    periods = [relief.period for relief in timelines.reliefs]
    for unit in situation.roster.units.values():
        if need.capability in unit.capabilities:
            periods += [span.period for span in timelines.of(unit.id)]
    edges = {*cuts, *(edge for period in periods for edge in (period.start, period.end))}
    inside = {window.start, window.end, *(edge for edge in edges if edge in window)}
    return (Period(start, end) for start, end in pairwise(sorted(inside)))


def unreported_stations(situation: Situation, need: Need) -> set[int]:
    able = situation.units_with(need.capability)
    return {state.station_id for state in able if state.reason is Reason.NOT_REPORTED}


def gaps_ahead(situation: Situation, need: Need, window: Period) -> list[GapAhead]:
    found: list[GapAhead] = []
    for period in stretches(situation, need, window):
        then = at_home(situation, period.start)
        found += by_area(gaps(then, need), period, unreported_stations(then, need))
    return joined(found)


def by_area(reaches: Iterable[Reach], period: Period, silent: Collection[int]) -> list[GapAhead]:
    boxes: Counter[tuple[int | None, bool]] = Counter()
    for reach in reaches:
        boxes[reach.first_due, not reach.stations.isdisjoint(silent)] += len(reach.boxes)
    return [GapAhead(area, count, period, unsure) for (area, unsure), count in boxes.items()]


def joined(in_time_order: Iterable[GapAhead]) -> list[GapAhead]:
    """A gap that runs straight on unchanged is one gap."""
    by_end: dict[tuple[object, ...], GapAhead] = {}
    for gap in in_time_order:
        same = (gap.first_due, gap.boxes, gap.unreported)
        earlier = by_end.pop((*same, gap.period.start), gap)
        whole = Period(earlier.period.start, gap.period.end)
        by_end[*same, whole.end] = replace(gap, period=whole)
    return sorted(by_end.values(), key=lambda gap: (gap.period.start, -gap.boxes))


def area_name(roster: Roster, first_due: int | None) -> str:
    return roster.stations[first_due].name if first_due else "No station due"


def gap_in_words(roster: Roster, gap: GapAhead) -> str:
    """`14 boxes in the Rescue 1 area, Tue 12 Jan from 1800 to 2200`."""
    where = "with no station due"
    if gap.first_due:
        where = f"in the {area_name(roster, gap.first_due)} area"
    return f"{counted(gap.boxes, 'box', 'boxes')} {where}, {roster.clock.spelled_out(gap.period)}"
