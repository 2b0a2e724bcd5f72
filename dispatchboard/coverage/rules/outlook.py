"""Each first-due area, hour by hour: how far down the order the first staffed unit is."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import UTC, datetime, timedelta
from itertools import groupby

from dispatchboard.coverage.rules.ahead import (
    area_name,
    at_home,
    stretches,
    unreported_stations,
)
from dispatchboard.coverage.rules.gaps import available_by_station, reaches
from dispatchboard.rules.availability import Need, Situation
from dispatchboard.rules.run_cards import RunCard
from portal.wording import ordinal
from staffing.rules.periods import Period

HOUR = timedelta(hours=1)
Order = tuple[int, ...]


@dataclass(frozen=True, slots=True)
class Depth:
    place: int | None  # of the first station with an available unit; None if there is none
    is_gap: bool
    unreported: bool  # a unit that is passed over, and is near enough to matter, may yet be staffed

    @property
    def badness(self) -> tuple[bool, bool, float, bool]:
        """A gap that is certain must never hide behind one that is only unreported."""
        certain = not self.unreported
        return self.is_gap, self.is_gap and certain, self.place or float("inf"), certain

    @property
    def words(self) -> str:
        goes = f"{ordinal(self.place)} due goes" if self.place else "nobody to send"
        if self.place == 1:
            return goes
        why = "not reported yet" if self.unreported else "reported, no crew free"
        return f"{'Gap: ' if self.is_gap else ''}{goes} ({why})"


@dataclass(frozen=True, slots=True)
class Cell:
    """One or more hours of a shift that are alike."""

    depth: Depth
    worst_at: datetime
    period: Period
    hours: int = 1


@dataclass(frozen=True, slots=True)
class Row:
    first_due: int | None
    name: str
    boxes: int
    cells: tuple[Cell, ...]


class Gauge:
    """Measures due orders at one moment, counting places as the rule for a gap does."""

    def __init__(self, situation: Situation, need: Need) -> None:
        units = situation.roster.units.values()
        self.housing = {unit.station_id for unit in units if need.capability in unit.capabilities}
        self.covered = available_by_station(situation, need).keys()
        self.silent = unreported_stations(situation, need)
        self.gap_depth = situation.roster.gap_depth

    def depth(self, order: Order) -> Depth:
        place, unreported = 1, False
        for station_id in order:
            if station_id in self.covered:
                return Depth(place, place > self.gap_depth, unreported)
            if place <= self.gap_depth and station_id in self.silent:
                unreported = True
            if place > self.gap_depth and not self.covered:
                break
            place += station_id in self.housing
        return Depth(None, True, unreported)

    def worst(self, orders: Collection[Order]) -> Depth:
        return max(map(self.depth, orders), key=lambda depth: depth.badness)


def areas(situation: Situation, need: Need) -> Mapping[int | None, list[RunCard]]:
    """The boxes of each station that is first due for this need, in the roster's order."""
    boxes: dict[int | None, list[RunCard]] = defaultdict(list)
    for reach in reaches(situation.roster, situation.cards, need.capability):
        boxes[reach.first_due] += reach.boxes
    return {pk: boxes[pk] for pk in (*situation.roster.stations, None) if pk in boxes}


def hours_from(situation: Situation, count: int) -> list[Period]:
    """Real hours, this one first, so that a repeated one is there twice and a skipped one not."""
    local = situation.now.astimezone(situation.roster.clock.zone)
    top = local.replace(minute=0, second=0, microsecond=0).astimezone(UTC)
    return [Period(top + step * HOUR, top + (step + 1) * HOUR) for step in range(count)]


def expected_at(situation: Situation, instant: datetime) -> Situation:
    """Calls and move-ups count for the rest of this hour. Nobody knows when they will end."""
    if instant in hours_from(situation, 1)[0]:
        return replace(situation, now=instant)
    return at_home(situation, instant)


def outlook(situation: Situation, need: Need, hours: Sequence[Period]) -> list[Row]:
    roster, boxes = situation.roster, areas(situation, need)
    capability = roster.capabilities[need.capability]
    orders = {pk: {card.order_for(capability) for card in boxes[pk]} for pk in boxes}
    window = Period(situation.now, hours[-1].end)
    measured: dict[tuple[frozenset[int], ...], dict[int | None, Depth]] = {}
    timeline = []
    for period in stretches(situation, need, window, cuts=[hours[0].end]):
        gauge = Gauge(expected_at(situation, period.start), need)
        key = frozenset(gauge.covered), frozenset(gauge.silent)
        if key not in measured:
            measured[key] = {pk: gauge.worst(orders[pk]) for pk in orders}
        timeline.append((period, measured[key]))

    hourly: dict[int | None, list[Cell]] = defaultdict(list)
    for hour in hours:
        inside = [(p.within(hour).start, depths) for p, depths in timeline if p.overlaps(hour)]
        for pk in boxes:
            cells = (Cell(depths[pk], start, hour) for start, depths in inside)
            hourly[pk].append(max(cells, key=lambda cell: cell.depth.badness))
    shifts = [roster.clock.shift_at(hour.start) for hour in hours]
    return [
        Row(pk, area_name(roster, pk), len(boxes[pk]), tuple(_runs(hourly[pk], shifts)))
        for pk in boxes
    ]


def _runs(cells: Sequence[Cell], shifts: Sequence[object]) -> Iterator[Cell]:
    for _, alike in groupby(zip(cells, shifts, strict=True), lambda c: (c[0].depth, c[1])):
        run = [cell for cell, _ in alike]
        yield replace(
            run[0], period=Period(run[0].period.start, run[-1].period.end), hours=len(run)
        )
