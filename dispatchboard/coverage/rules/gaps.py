"""A box has a gap for a need when none of its first few due stations has an available unit."""

from collections import defaultdict
from collections.abc import Collection, Mapping
from dataclasses import dataclass
from functools import lru_cache

from dispatchboard.rules.availability import Need, Situation
from dispatchboard.rules.run_cards import RunCard, RunCards
from staffing.rules.roster import Roster


@dataclass(frozen=True, slots=True)
class Reach:
    """Boxes that the same stations can cover, so that they have a gap together or not at all."""

    first_due: int | None  # None if no station in their orders houses such a unit
    stations: frozenset[int]
    boxes: tuple[RunCard, ...]

    def has_gap(self, covered: Collection[int]) -> bool:
        return self.stations.isdisjoint(covered)


@lru_cache(maxsize=16)
def reaches(roster: Roster, cards: RunCards, capability: str) -> tuple[Reach, ...]:
    """Places are counted by where units belong, so a station keeps its own while its unit is away.

    Any other station ahead of the last place is within reach too, should a unit move up to it.
    """
    housing = {unit.station_id for unit in roster.units.values() if capability in unit.capabilities}
    groups: dict[tuple[int | None, frozenset[int]], list[RunCard]] = defaultdict(list)
    for card in cards.boxes.values():
        places, stations = [], []
        for station_id in card.order_for(roster.capabilities[capability]):
            stations.append(station_id)
            if station_id in housing:
                places.append(station_id)
                if len(places) == roster.gap_depth:
                    break
        groups[places[0] if places else None, frozenset(stations)].append(card)
    return tuple(Reach(first, near, tuple(boxes)) for (first, near), boxes in groups.items())


def available_by_station(situation: Situation, need: Need) -> Mapping[int, list[int]]:
    """The units that could go, under the station that each would go from."""
    found = defaultdict(list)
    for state in situation.units_with(need.capability):
        if not state.reason_for(need):
            found[state.station_id].append(state.unit.id)
    return dict(found)


def gaps(situation: Situation, need: Need) -> list[Reach]:
    covered = available_by_station(situation, need).keys()
    every = reaches(situation.roster, situation.cards, need.capability)
    return [reach for reach in every if reach.has_gap(covered)]
