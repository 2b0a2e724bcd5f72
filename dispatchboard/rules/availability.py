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
    COVERING = "covering"  # another station, where it ranks instead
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
    covering: int | None = None  # the station that it has moved up to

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
        """Where it would go from."""
        return self.covering or self.unit.station_id

    @property
    def can_be_toned_for(self) -> bool:
        """It is in its own quarters and in service, so a crew that came in could take it."""
        at_home = self.activity is None and self.covering is None
        return at_home and self.reason is not Reason.OUT_OF_SERVICE


@dataclass(frozen=True, eq=False)
class Situation:
    """Everything known about the county at one moment. Every ranking is worked out from one."""

    timelines: Timelines
    cards: RunCards
    activities: Mapping[int, Activity]  # by unit
    covering: Mapping[int, int]  # the station that each relocated unit covers
    now: datetime

    @property
    def roster(self) -> Roster:
        return self.timelines.roster

    @cached_property
    def units(self) -> Mapping[int, UnitState]:
        return {unit.id: self._state(unit) for unit in self.roster.units.values()}

    def units_with(self, capability: str) -> list[UnitState]:
        """Works out only these, since looking ahead takes a situation for each stretch of time."""
        able = (unit for unit in self.roster.units.values() if capability in unit.capabilities)
        return [self._state(unit) for unit in able]

    def is_away(self, unit: RosterUnit) -> bool:
        """From its own station, and its crew with it."""
        return unit.id in self.activities or unit.id in self.covering

    def visitors_at(self, station_id: int) -> list[RosterUnit]:
        units = self.roster.units
        return [units[pk] for pk, at in self.covering.items() if at == station_id and pk in units]

    def partners_away(self, unit: RosterUnit) -> list[RosterUnit]:
        """The other units of its shared crew that are not in quarters."""
        sharing = self.roster.units_sharing(unit.shared_crew_id) if unit.shared_crew_id else ()
        return [one for one in sharing if one.id != unit.id and self.is_away(one)]

    def crew_is_out(self, unit: RosterUnit) -> bool:
        """A unit that is away has its own crew with it, whatever its partners are doing."""
        if unit.shared_crew_id is None or self.is_away(unit):
            return False
        return len(self.partners_away(unit)) >= self.timelines.crews(unit.shared_crew_id, self.now)

    @cached_property
    def _known(self) -> dict[int, UnitState]:
        return {}

    def _state(self, unit: RosterUnit) -> UnitState:
        if unit.id not in self._known:
            self._known[unit.id] = self._work_out(unit)
        return self._known[unit.id]

    def _work_out(self, unit: RosterUnit) -> UnitState:
        staffing = self.timelines.staffing(unit, self.now)
        activity, covering = self.activities.get(unit.id), self.covering.get(unit.id)
        reason, detail = self._standing(staffing, activity)
        if covering and reason is not Reason.ON_A_CALL:
            host = self.roster.stations.get(covering)
            at = f"at {host.name if host else 'a retired station'}"
            detail = f"{at}, {detail}" if detail else at
        return UnitState(staffing, reason, detail, activity, covering)

    def _standing(
        self, staffing: UnitStaffing, activity: Activity | None
    ) -> tuple[Reason | None, str]:
        if activity and activity.is_committed:
            broken = f"{staffing.state}, " if staffing.state is State.OUT_OF_SERVICE else ""
            return Reason.ON_A_CALL, f"{broken}{activity}"
        if staffing.state is not State.STAFFED:
            return Reason(staffing.state), staffing.detail
        if self.crew_is_out(staffing.unit):
            partners = listed(one.call_sign for one in self.partners_away(staffing.unit))
            return Reason.SHARED_CREW_OUT, f"with {partners}"
        return None, "not yet in quarters" if activity else ""
