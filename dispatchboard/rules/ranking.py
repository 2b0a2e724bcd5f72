"""The next-due list: a box's stations in order, with each unit sent or passed over."""

from collections.abc import Iterator
from dataclasses import dataclass

from dispatchboard.rules.availability import Need, Reason, Situation, UnitState
from dispatchboard.rules.run_cards import RunCard
from staffing.rules.roster import RosterStation, natural_order


@dataclass(frozen=True, slots=True)
class Candidate:
    state: UnitState
    reason: Reason | None  # why it is passed over


@dataclass(frozen=True, slots=True)
class Due:
    """One station in the due order for a need."""

    station: RosterStation
    place: int | None  # 1 is first due. None for a station with no roster, which takes no place
    candidates: tuple[Candidate, ...]  # available ones first, best first

    @property
    def available(self) -> list[UnitState]:
        return [one.state for one in self.candidates if one.reason is None]


def due_order(situation: Situation, card: RunCard, need: Need) -> Iterator[Due]:
    """The box's stations that house a unit for this need, and those with no roster here."""
    roster = situation.roster
    capability = roster.capabilities.get(need.capability)
    place = 0
    for station_id in card.order_for(capability) if capability else ():
        if (station := roster.stations.get(station_id)) is None:
            continue
        housed = roster.units_at(station_id)
        here = (*housed, *situation.visitors_at(station_id)) if situation.covering else housed
        states = [situation.units[u.id] for u in here if need.capability in u.capabilities]
        if states:
            place += 1
            candidates = (
                Candidate(s, s.reason_for(need) if s.station_id == station_id else Reason.COVERING)
                for s in states
            )
            yield Due(station, place, tuple(sorted(candidates, key=_best_first)))
        elif not housed:
            yield Due(station, None, ())


def next_due(situation: Situation, card: RunCard, need: Need) -> list[UnitState]:
    return [state for due in due_order(situation, card, need) for state in due.available]


def _best_first(candidate: Candidate) -> tuple[bool, float, tuple[str | int, ...]]:
    level = candidate.state.level
    return (
        candidate.reason is not None,
        level.rank if level else float("inf"),
        natural_order(candidate.state.unit.call_sign),
    )
