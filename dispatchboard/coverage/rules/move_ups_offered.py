"""The relocations that would close more gaps than they open."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import lru_cache
from itertools import islice

from dispatchboard.coverage.rules.ahead import watches
from dispatchboard.coverage.rules.gaps import Reach, reaches
from dispatchboard.coverage.rules.move_ups import Moves, left_without_crew
from dispatchboard.rules.availability import Need, Situation, UnitState
from dispatchboard.rules.run_cards import RunCards
from portal.wording import counted, listed
from staffing.rules.roster import Roster

_MOST_OFFERS = 3
# Looking only at a gap's neighbours keeps drives short, and the work linear in the county's size.
_NEAREST_STATIONS = 8


@dataclass(frozen=True, slots=True)
class _Ready:
    """All that an offer depends on about one available unit."""

    id: int
    station_id: int
    needs: frozenset[str]
    leaving: frozenset[int]  # itself, and the units whose crew would go with it
    may_be_offered: bool


@dataclass(frozen=True, slots=True)
class Offer:
    unit_id: int
    station_id: int
    covers: Mapping[str, int]  # boxes, by need
    uncovers: Mapping[str, int]

    @property
    def gain(self) -> int:
        return sum(self.covers.values()) - sum(self.uncovers.values())

    @property
    def effect(self) -> str:
        """`covers 14 boxes and uncovers none`. Needs are named if there is more than one."""
        named = len({*self.covers, *self.uncovers}) > 1

        def boxes(counts: Mapping[str, int]) -> str:
            return listed(
                counted(count, "box", "boxes") + (f" for {need}" if named else "")
                for need, count in counts.items()
            )

        return (
            f"covers {boxes(self.covers) or 'no gap'} and uncovers {boxes(self.uncovers) or 'none'}"
        )


def watched_needs(roster: Roster) -> list[str]:
    """Moves are weighed for those at any level."""
    return [watch.need.capability for watch in watches(roster) if watch.need.lowest is None]


def offers(situation: Situation, moves: Moves) -> tuple[Offer, ...]:
    """Best first. Each effect is that of the move on its own, as things stand."""
    spoken_for = {move.state.unit.id for move in (*moves.asked, *moves.declined)}
    asked = tuple((move.state.unit.id, move.station_id) for move in moves.asked)
    return _best(situation.roster, situation.cards, tuple(_ready(situation, spoken_for)), asked)


def offer_of(situation: Situation, state: UnitState, station_id: int) -> Offer:
    """Any move of an available unit, whether or not it is worth offering."""
    roster, ready = situation.roster, {unit.id: unit for unit in _ready(situation, ())}
    covers = _covers(roster, situation.cards, ready.values())
    return _weigh(ready[state.unit.id], station_id, covers)


def _ready(situation: Situation, spoken_for: Collection[int]) -> Iterator[_Ready]:
    needs = [Need(code) for code in watched_needs(situation.roster)]
    for pk, state in situation.units.items():
        if state.reason is None:
            met = frozenset(
                need.capability
                for need in needs
                if need.capability in state.unit.capabilities and not state.reason_for(need)
            )
            leaving = frozenset({pk, *(one.unit.id for one in left_without_crew(situation, state))})
            free = not (state.covering or state.activity or pk in spoken_for)
            yield _Ready(pk, state.station_id, met, leaving, free)


class _Cover:
    """One need's gaps, indexed by the stations that could close or open them."""

    def __init__(self, every: Iterable[Reach], units_at: Mapping[int, set[int]]) -> None:
        self.units_at = units_at
        self.gaps_near: dict[int, list[Reach]] = defaultdict(list)
        self.resting_on: dict[int, list[Reach]] = defaultdict(list)
        for reach in every:
            covered = [pk for pk in reach.stations if pk in units_at]
            if len(covered) == 1:
                self.resting_on[covered[0]].append(reach)
            elif not covered:
                for station_id in reach.stations:
                    self.gaps_near[station_id].append(reach)

    def opened(self, unit: _Ready, arrives_at: int | None) -> list[Reach]:
        if self.units_at.get(unit.station_id, set()) - unit.leaving:
            return []
        resting = self.resting_on.get(unit.station_id, ())
        return [reach for reach in resting if arrives_at not in reach.stations]


@lru_cache(maxsize=4)
def _best(
    roster: Roster, cards: RunCards, ready: tuple[_Ready, ...], asked: tuple[tuple[int, int], ...]
) -> tuple[Offer, ...]:
    covers = _covers(roster, cards, ready)
    by_id = {unit.id: unit for unit in ready}
    worthwhile = sorted(
        (
            (-offer.gain, sum(offer.uncovers.values()), distance, unit.id, station_id, offer)
            for (unit, station_id), distance in _nearby(roster, ready, covers).items()
            if (offer := _weigh(unit, station_id, covers)).gain > 0
        ),
        key=lambda row: row[:-1],
    )
    # One move to a gap and one from a station, counting those that are already asked for.
    closing: set[tuple[str, int]] = set()
    drawn_on: set[int] = set()
    for unit_id, station_id in asked:
        if unit_id in by_id:
            closing |= _closed(by_id[unit_id], station_id, covers)
            drawn_on.add(by_id[unit_id].station_id)
    chosen: list[Offer] = []
    for *_, offer in worthwhile:
        unit = by_id[offer.unit_id]
        closed = _closed(unit, offer.station_id, covers)
        if unit.station_id not in drawn_on and closing.isdisjoint(closed):
            chosen.append(offer)
            if len(chosen) == _MOST_OFFERS:
                break
            closing |= closed
            drawn_on.add(unit.station_id)
    return tuple(chosen)


def _covers(roster: Roster, cards: RunCards, ready: Collection[_Ready]) -> dict[str, _Cover]:
    return {need: _cover(roster, cards, ready, need) for need in watched_needs(roster)}


def _cover(roster: Roster, cards: RunCards, ready: Iterable[_Ready], need: str) -> _Cover:
    units_at = defaultdict(set)
    for unit in ready:
        if need in unit.needs:
            units_at[unit.station_id].add(unit.id)
    return _Cover(reaches(roster, cards, need), dict(units_at))


def _nearby(
    roster: Roster, ready: Iterable[_Ready], covers: Mapping[str, _Cover]
) -> dict[tuple[_Ready, int], int]:
    """Each move worth weighing, with how far down the gap's due order the unit comes from."""
    free = {unit.id: unit for unit in ready if unit.may_be_offered}
    found: dict[tuple[_Ready, int], int] = {}
    for need, cover in covers.items():
        for host, near in cover.gaps_near.items():
            if not roster.units_at(host):  # a neighbour's station is not ours to fill
                continue
            orders = (reach.boxes[0].order_for(roster.capabilities[need]) for reach in near)
            order = min(orders, key=lambda one: one.index(host))
            for distance, units in islice(_along(order, cover, free), _NEAREST_STATIONS):
                for unit in units:
                    found.setdefault((unit, host), distance)
    return found


def _along(
    order: Iterable[int], cover: _Cover, free: Mapping[int, _Ready]
) -> Iterator[tuple[int, list[_Ready]]]:
    for distance, station_id in enumerate(order):
        if units := [free[pk] for pk in cover.units_at.get(station_id, ()) if pk in free]:
            yield distance, units


def _weigh(unit: _Ready, station_id: int, covers: Mapping[str, _Cover]) -> Offer:
    closed, opened = {}, {}
    for need, cover in covers.items():
        serves = need in unit.needs
        if serves and (near := cover.gaps_near.get(station_id)):
            closed[need] = sum(len(reach.boxes) for reach in near)
        if lost := cover.opened(unit, station_id if serves else None):
            opened[need] = sum(len(reach.boxes) for reach in lost)
    return Offer(unit.id, station_id, closed, opened)


def _closed(unit: _Ready, station_id: int, covers: Mapping[str, _Cover]) -> set[tuple[str, int]]:
    return {
        (need, reach.boxes[0].id)
        for need in unit.needs
        for reach in covers[need].gaps_near.get(station_id, ())
    }
