"""A county's dispatch procedure, as data. Each call keeps a copy of the one it started under."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import datetime, time, timedelta
from enum import StrEnum

from dispatchboard.calls.rules.clocks import Clock, read_clock
from dispatchboard.rules.availability import Need
from portal.refusals import Refused
from portal.wording import listed
from staffing.rules.roster import TRANSPORT, name_key

CHIEF = "chief"
FIRST_RESPONDER = "first-responder"


class CallKind(StrEnum):
    EMS = "ems"
    FIRE = "fire"
    CRASH = "crash"


class ResponseMode(StrEnum):
    UNSTATED = "unstated"
    ALL_CODE_3 = "all code 3"
    PRIMARY_CODE_3 = "primary code 3"  # and the rest Code 2


class Walk(StrEnum):
    IN_ORDER = "in order"
    STAFFED_FIRST = "staffed first"


class Treatment(StrEnum):
    """What is done for a station that is passed over."""

    TONE = "tone"
    COURTESY = "courtesy"
    NOTHING = "nothing"


@dataclass(frozen=True, slots=True)
class Selection:
    walk: Walk = Walk.IN_ORDER
    depth: int = 0  # this and the next two apply only to staffed first
    unstaffed: Treatment = Treatment.TONE
    committed: Treatment = Treatment.TONE


@dataclass(frozen=True, slots=True)
class Policy:
    transport: Selection
    fire: Selection  # and first responders
    # Clocks, as `read_clock` takes them: by the kind of call, for transport and for the rest.
    ems_transport: str = ""
    ems_other: str = ""
    crash_transport: str = ""
    crash_other: str = ""
    fire_transport: str = ""
    fire_other: str = ""
    mutual_aid: str = ""  # empty: as for any other call
    first_responder_follows_transport: bool = False  # on EMS, chased only while transport is
    dual_follow_up: bool = False
    covered_within: timedelta | None = None
    covered_allows: timedelta | None = None
    career_phrase: str = ""
    career_starts: time = time(6)
    career_ends: time = time(18)  # equal to the start: all day
    career_weekends: bool = True

    def selection_for(self, capability: str) -> Selection:
        if capability == CHIEF:
            return Selection(Walk.STAFFED_FIRST, depth=0)
        return self.transport if capability == TRANSPORT else self.fire

    def clock_for(self, kind: CallKind, capability: str, *, mutual_aid: bool) -> Clock:
        own = getattr(self, f"{kind}_{'transport' if capability == TRANSPORT else 'other'}")
        return read_clock(self.mutual_aid if mutual_aid and self.mutual_aid else own)

    def in_career_hours(self, local: datetime) -> bool:
        clock, starts, ends = local.time(), self.career_starts, self.career_ends
        within = starts <= clock < ends if starts < ends else not ends <= clock < starts
        began = local - timedelta(days=1) if clock < starts else local
        return within and (self.career_weekends or began.weekday() < 5)


@dataclass(frozen=True, slots=True)
class Wanted:
    need: Need
    count: int = 1


@dataclass(frozen=True, slots=True)
class CallPlan:
    """A call type: what it is, and what it needs."""

    id: int
    name: str
    code: str
    kind: CallKind
    mode: ResponseMode
    needs: tuple[Wanted, ...]


@dataclass(frozen=True, slots=True)
class Procedure:
    policy: Policy
    call_types: Mapping[int, CallPlan]  # in name order

    def find_call_type(self, typed: str) -> CallPlan:
        """By name or code, or by the start of a name or of a word in it, if just one fits."""
        key, plans = name_key(typed), self.call_types.values()
        if not key:
            raise Refused("Type a call type.", field="call_type")
        for fitting in (
            [plan for plan in plans if key in (name_key(plan.name), name_key(plan.code))],
            [plan for plan in plans if name_key(plan.name).startswith(key)],
            [plan for plan in plans if f" {typed.strip().casefold()}" in plan.name.casefold()],
        ):
            if len(fitting) == 1:
                return fitting[0]
            if fitting:
                names = listed((plan.name for plan in fitting[:6]), "or")
                raise Refused(f"“{typed}” could be {names}. Type more of it.", field="call_type")
        raise Refused(f"There is no call type “{typed}”.", field="call_type")
