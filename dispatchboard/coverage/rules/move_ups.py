"""A unit that is asked to cover another station, or is covering one."""

from dataclasses import dataclass
from enum import StrEnum

from dispatchboard.rules.availability import Situation, UnitState
from portal.refusals import Refused
from staffing.rules.roster import RosterStation
from staffing.rules.timeline import State


class Outcome(StrEnum):
    DECLINED = "declined"
    WITHDRAWN = "withdrawn"
    SENT_HOME = "sent home"
    MOVED_ON = "moved on to another station"


@dataclass(frozen=True, slots=True)
class Move:
    id: int
    state: UnitState
    station_id: int
    station: str
    asked_by: str
    since: str  # when it was asked, accepted or declined, whichever came last

    @property
    def crew_ran_out(self) -> bool:
        return self.state.staffing.state in (State.NOT_REPORTED, State.NO_CREW)


@dataclass(frozen=True, slots=True)
class Moves:
    asked: list[Move]
    covering: list[Move]
    declined: list[Move]  # lately


def refuse_unless_free_to_move(state: UnitState, station: RosterStation) -> None:
    if station.id == state.unit.station_id:
        way_out = "Send it home instead." if state.covering else "Choose another station."
        raise Refused(f"{state.title} belongs at {station.name}. {way_out}", field="station")
    if state.reason:
        raise Refused(
            f"{state.title} cannot cover {station.name}: {state.reason}. "
            "Only an available unit can move up.",
            field="unit",
        )


def left_without_crew(situation: Situation, state: UnitState) -> list[UnitState]:
    """The available units whose shared crew would leave with this one."""
    unit, crew_id = state.unit, state.unit.shared_crew_id
    if crew_id is None or situation.is_away(unit):
        return []
    if len(situation.partners_away(unit)) + 1 < situation.timelines.crews(crew_id, situation.now):
        return []
    partners = (situation.units[one.id] for one in situation.roster.units_sharing(crew_id))
    return [
        one
        for one in partners
        if one.unit.id != unit.id and not one.reason and not situation.is_away(one.unit)
    ]
