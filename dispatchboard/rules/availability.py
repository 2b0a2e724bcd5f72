"""Which units can be sent at one moment, and why the others cannot."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import datetime
from enum import StrEnum
from functools import cached_property

from dispatchboard.rules.run_cards import RunCards
from staffing.rules.roster import TRANSPORT, Roster, RosterLevel, RosterUnit
from staffing.rules.timeline import State, Timelines, UnitStaffing


class Reason(StrEnum):
    NOT_REPORTED = "not reported"
    NO_CREW = "no crew"
    UNDERSTAFFED = "understaffed"
    OUT_OF_SERVICE = "out of service"
    BELOW_LEVEL = "below level"
    NO_ROSTER = "no roster here"


@dataclass(frozen=True, slots=True)
class Need:
    capability: str
    lowest: RosterLevel | None = None


@dataclass(frozen=True, slots=True)
class UnitState:
    staffing: UnitStaffing
    reason: Reason | None  # why it cannot be sent to anything, or None if it is available
    detail: str = ""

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
        if self.reason:
            return self.reason
        if need.capability == TRANSPORT and self.level and not self.level.transports:
            return Reason.BELOW_LEVEL
        if need.lowest and (self.level is None or self.level.rank > need.lowest.rank):
            return Reason.BELOW_LEVEL
        return None


@dataclass(frozen=True, eq=False)
class Situation:
    """Everything known about the county at one moment. Every ranking is worked out from one."""

    timelines: Timelines
    cards: RunCards
    now: datetime

    @property
    def roster(self) -> Roster:
        return self.timelines.roster

    @cached_property
    def units(self) -> Mapping[int, UnitState]:
        return {unit.id: self._state_of(unit) for unit in self.roster.units.values()}

    def _state_of(self, unit: RosterUnit) -> UnitState:
        staffing = self.timelines.staffing(unit, self.now)
        if staffing.state is State.STAFFED:
            return UnitState(staffing, None)
        return UnitState(staffing, Reason(staffing.state), staffing.detail)
