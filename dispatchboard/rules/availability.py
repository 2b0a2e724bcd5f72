"""Which units can be sent at one moment, and why the others cannot."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import datetime
from enum import StrEnum
from functools import cached_property

from dispatchboard.rules.activity import Activity
from dispatchboard.rules.run_cards import RunCards
from portal.wording import listed
from staffing.rules.roster import TRANSPORT, Roster, RosterLevel, RosterUnit
from staffing.rules.timeline import State, Timelines, UnitStaffing


class Reason(StrEnum):
    NOT_REPORTED = "not reported"
    NO_CREW = "no crew"
    UNDERSTAFFED = "understaffed"
    OUT_OF_SERVICE = "out of service"
    ON_A_CALL = "on a call"
    SHARED_CREW_OUT = "shared crew out"
    BELOW_LEVEL = "below level"
    NO_ROSTER = "no roster here"


@dataclass(frozen=True, slots=True)
class Need:
    capability: str
    lowest: RosterLevel | None = None

    def is_met_by(self, level: RosterLevel | None) -> bool:
        if self.capability == TRANSPORT and level and not level.transports:
            return False
        return self.lowest is None or (level is not None and level.rank <= self.lowest.rank)


@dataclass(frozen=True, slots=True)
class UnitState:
    staffing: UnitStaffing
    reason: Reason | None  # why it cannot be sent to anything, or None if it is available
    detail: str = ""
    activity: Activity | None = None  # None while it is in quarters

    @property
    def unit(self) -> RosterUnit:
        return self.staffing.unit

    @property
    def level(self) -> RosterLevel | None:
        return self.staffing.level

    @property
    def title(self) -> str:
        return self.unit.title(self.level)

    def reason_for(self, need: Need) -> Reason | None:
        """Why this unit cannot be sent for this need, or None if it can."""
        return self.reason or (None if need.is_met_by(self.level) else Reason.BELOW_LEVEL)

    @property
    def station_id(self) -> int:
        return self.unit.station_id

    @property
    def can_be_toned_for(self) -> bool:
        """It is in quarters and in service, so a crew that came in could take it."""
        return self.activity is None and self.reason is not Reason.OUT_OF_SERVICE


@dataclass(frozen=True, eq=False)
class Situation:
    """Everything known about the county at one moment. Every ranking is worked out from one."""

    timelines: Timelines
    cards: RunCards
    activities: Mapping[int, Activity]  # by unit
    now: datetime

    @property
    def roster(self) -> Roster:
        return self.timelines.roster

    @cached_property
    def units(self) -> Mapping[int, UnitState]:
        return {unit.id: self._state_of(unit) for unit in self.roster.units.values()}

    def partners_away(self, unit: RosterUnit) -> list[RosterUnit]:
        """The other units of its shared crew that are not in quarters."""
        sharing = self.roster.units_sharing(unit.shared_crew_id) if unit.shared_crew_id else ()
        return [one for one in sharing if one.id != unit.id and one.id in self.activities]

    def crew_is_out(self, unit: RosterUnit) -> bool:
        """A unit that is away has its own crew with it, whatever its partners are doing."""
        if unit.shared_crew_id is None or unit.id in self.activities:
            return False
        return len(self.partners_away(unit)) >= self.timelines.crews(unit.shared_crew_id, self.now)

    def _state_of(self, unit: RosterUnit) -> UnitState:
        staffing = self.timelines.staffing(unit, self.now)
        activity = self.activities.get(unit.id)
        if activity and activity.is_committed:
            broken = f"{staffing.state}, " if staffing.state is State.OUT_OF_SERVICE else ""
            return UnitState(staffing, Reason.ON_A_CALL, f"{broken}{activity}", activity)
        if staffing.state is not State.STAFFED:
            return UnitState(staffing, Reason(staffing.state), staffing.detail, activity)
        if self.crew_is_out(unit):
            partners = listed(one.call_sign for one in self.partners_away(unit))
            return UnitState(staffing, Reason.SHARED_CREW_OUT, f"with {partners}")
        return UnitState(staffing, None, "not yet in quarters" if activity else "", activity)
