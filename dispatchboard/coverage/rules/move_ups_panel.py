"""What the board says about present gaps, and what could be moved to close them."""

from collections import Counter
from dataclasses import dataclass

from dispatchboard.coverage.rules.gaps import gaps
from dispatchboard.coverage.rules.move_ups import Moves
from dispatchboard.coverage.rules.move_ups_offered import Offer, offers, watched_needs
from dispatchboard.rules.availability import Need, Situation

_AREAS_SHOWN = 4


@dataclass(frozen=True, slots=True)
class NeedGaps:
    name: str
    boxes: int
    areas: tuple[tuple[str, int], ...]  # first-due stations and their boxes with a gap, most first
    other_areas: tuple[tuple[str, int], ...]


@dataclass(frozen=True, slots=True)
class NamedOffer:
    offer: Offer
    unit: str
    station: str


@dataclass(frozen=True, slots=True)
class Panel:
    gaps: list[NeedGaps]
    offers: list[NamedOffer]
    moves: Moves

    @property
    def has_gaps(self) -> bool:
        return any(need.boxes for need in self.gaps)


def panel(situation: Situation, moves: Moves) -> Panel:
    roster = situation.roster
    named = [
        NamedOffer(one, situation.units[one.unit_id].title, roster.stations[one.station_id].name)
        for one in offers(situation, moves)
    ]
    return Panel(gaps_by_need(situation), named, moves)


def gaps_by_need(situation: Situation) -> list[NeedGaps]:
    return [_by_area(situation, need) for need in watched_needs(situation.roster)]


def _by_area(situation: Situation, need: str) -> NeedGaps:
    roster = situation.roster
    boxes: Counter[str] = Counter()
    for reach in gaps(situation, Need(need)):
        first_due = roster.stations.get(reach.first_due or 0)
        boxes[first_due.name if first_due else "No station due"] += len(reach.boxes)
    areas = tuple(boxes.most_common())
    name = roster.capabilities[need].name
    return NeedGaps(name, boxes.total(), areas[:_AREAS_SHOWN], areas[_AREAS_SHOWN:])
