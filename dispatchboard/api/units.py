"""Units, and what each is doing."""

from datetime import datetime
from typing import Annotated, Literal, Self

from ninja import Query, Router
from pydantic import Field

from dispatchboard.api.call_answers import LogEntry
from dispatchboard.calls.actions.statuses import mark_unit
from dispatchboard.calls.rules.statuses import JOINING, Mark, UnitWord
from dispatchboard.queries.situation import current_situation, load_situation
from dispatchboard.rules.activity import Status
from dispatchboard.rules.availability import Reason, UnitState
from portal.accounts.roles import Can
from portal.api.auth import ApiRequest
from portal.api.errors import ApiError
from portal.api.paging import Page
from portal.api.schemas import Input, Name, Output
from portal.api.writes import write
from portal.refusals import Refused
from staffing.api.answers import CrewAboard
from staffing.api.batch import Headcount
from staffing.api.lookups import UnitsQuery, level_given, unit_named, units_asked_for
from staffing.queries.roster import current_roster
from staffing.rules.call_signs import NamedUnit, UnknownUnit
from staffing.rules.roster import Roster
from staffing.rules.timeline import State

router = Router(tags=["Units"])


class Unit(Output):
    call_sign: str
    title: str
    """As it is said on the air just now, such as `Medic 100`."""
    aliases: list[str]
    type: str
    capabilities: list[str]
    agency: str
    station: str
    """Its station's code."""
    available: bool
    """It can be sent now. Test this, not `staffing` or `status`."""
    reason: Reason | None
    """Why it is not available."""
    detail: str
    staffing: State
    level: str | None
    crew: CrewAboard | None
    scheduled: bool
    """A standing schedule says so, and nobody has confirmed it."""
    staffed_until: datetime | None
    status: Status | Literal["in quarters"]
    call: int | None

    @classmethod
    def of(cls, state: UnitState, roster: Roster) -> Self:
        unit, activity = state.unit, state.activity
        return cls(
            call_sign=unit.call_sign,
            title=state.title,
            aliases=list(unit.aliases),
            type=unit.type_name,
            capabilities=sorted(unit.capabilities),
            agency=roster.agencies[unit.agency_id].name,
            station=roster.stations[unit.station_id].code,
            available=state.reason is None,
            reason=state.reason,
            detail=state.detail,
            staffing=state.staffing.state,
            level=state.level.name if state.level else None,
            crew=CrewAboard.of(state.staffing.crew),
            scheduled=state.staffing.scheduled,
            staffed_until=state.staffing.runs_out,
            status=activity.status if activity else "in quarters",
            call=activity.call_id if activity else None,
        )


class UnitPage(Page[Unit]):
    pass


class NewStatus(Input):
    status: Mark
    """`busy` is for a call that is kept only in CAD."""
    call: Annotated[int, Field(strict=True, ge=1, lt=2**31)] | None = None
    """The call that it is answering. Left out, it is the call that the unit is on, if any."""
    crew: Headcount | None = None
    """How many are aboard, as it responds."""
    level: Name | None = None
    """The level that it responds at, if that is not as reported."""


class StatusResult(Output):
    entry: LogEntry
    unit: Unit


@router.get("/units", response=UnitPage)
def list_units(request: ApiRequest, query: Query[UnitsQuery]) -> UnitPage:
    """Each unit, with its staffing and status now."""
    situation = current_situation(request.auth.now)
    units = units_asked_for(request.auth.by, situation.roster, query)
    shown = (Unit.of(situation.units[unit.id], situation.roster) for unit in units[query.window])
    return UnitPage.of(request, query, shown, len(units))


# A call sign may hold a slash, so the longer path must come first.
@router.post("/units/{path:unit}/status", response=StatusResult)
@write()
def set_unit_status(request: ApiRequest, unit: str, word: NewStatus) -> StatusResult:
    """Mark a unit responding, on scene, clear, in quarters and so on."""
    by, now, roster = request.auth.by, request.auth.now, current_roster()
    by.require(Can.REPORT if by.agency_id else Can.DISPATCH)
    named = _unit_in_path(request, roster, unit)
    for name in ("crew", "level"):
        if getattr(word, name) is not None and word.status not in JOINING:
            raise Refused(f"“{word.status}” takes no {name}. Leave it out.", field=name)
    level = level_given(roster, named, word.level)
    # An alias such as "Medic 1107" names a vehicle, and must not raise its reported level.
    level_id = level.id if level and (word.level or not roster.units_named(unit)) else None
    said = UnitWord(named.unit.id, word.status, word.crew, level_id)
    entry = mark_unit(by=by, word=said, call_id=word.call, now=now)
    state = load_situation(now).units[named.unit.id]
    return StatusResult(entry=LogEntry.of(entry), unit=Unit.of(state, roster))


@router.get("/units/{path:unit}", response=Unit)
def get_unit(request: ApiRequest, unit: str) -> Unit:
    """One unit, by its call sign or an alias."""
    situation = current_situation(request.auth.now)
    named = _unit_in_path(request, situation.roster, unit)
    return Unit.of(situation.units[named.unit.id], situation.roster)


def _unit_in_path(request: ApiRequest, roster: Roster, name: str) -> NamedUnit:
    if len(name) > 100:
        raise ApiError(404, "No unit has so long a name.", field="unit")
    try:
        return unit_named(request.auth.by, roster, name)
    except UnknownUnit as unknown:
        raise ApiError(404, unknown.message, field="unit") from unknown
