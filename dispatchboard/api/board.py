"""Who is next due, and the whole board."""

from datetime import datetime

from ninja import Query, Router
from pydantic import Field

from dispatchboard.api.call_answers import Call
from dispatchboard.api.units import Unit
from dispatchboard.board.rules.glance import not_reported
from dispatchboard.calls.queries.calls import open_calls
from dispatchboard.queries.situation import current_situation
from dispatchboard.rules.availability import Need, Reason, Situation
from dispatchboard.rules.ranking import Due, due_order
from dispatchboard.rules.run_cards import FoundBox, find_box
from portal.accounts.roles import Can
from portal.api.auth import ApiRequest
from portal.api.errors import blaming
from portal.api.schemas import Name, Output, Parameters
from portal.refusals import Refused
from portal.wording import listed
from staffing.api.lookups import level_named
from staffing.rules.roster import TRANSPORT, Roster, name_key

router = Router(tags=["The board"])


class NextDueQuery(Parameters):
    box: Name | None = Field(None, examples=["0101"])
    """A box's number."""
    station: Name | None = None
    """In place of a box: a station's code or name, for the usual order in its area."""
    need: Name = TRANSPORT
    """A capability's code, such as `engine`. It is `transport` if left out."""
    lowest_level: Name | None = None
    """Pass over units that are staffed below this level."""


class DueUnit(Output):
    """A unit in the due order, or a station that has no roster here."""

    place: int | None
    """Its station's place in the due order. 1 is first due."""
    station: str
    unit: str | None
    title: str
    level: str | None
    reason: Reason | None
    """Why it is passed over, or null if it is not."""
    detail: str


class NextDue(Output):
    as_of: datetime
    box: str
    note: str
    """How the box was found, when that is not obvious."""
    need: str
    lowest_level: str | None
    available: list[DueUnit]
    """The next due first. Empty if nobody can be sent."""
    passed_over: list[DueUnit]
    """All the rest, in due order."""


class Shift(Output):
    name: str
    starts: datetime
    ends: datetime


class Board(Output):
    """One moment, whole, so it is not paged."""

    as_of: datetime
    county: str
    time_zone: str
    shift: Shift
    not_reported: list[str]
    """The agencies that are expected to report for this shift and have not."""
    units: list[Unit]
    calls: list[Call] | None
    """The open calls. Null for a wall display's token, which may not read them."""


@router.get("/next-due", response=NextDue)
def get_next_due(request: ApiRequest, query: Query[NextDueQuery]) -> NextDue:
    """The units that can be sent to a box, in order, and why each other one is passed over."""
    request.auth.by.require(Can.SEE_BOARD)
    situation = current_situation(request.auth.now)
    found, need = _box(query, situation), _need(query, situation.roster)
    rows = [row for due in due_order(situation, found.card, need) for row in _rows(due)]
    return NextDue(
        as_of=request.auth.now,
        box=found.card.number,
        note=found.note,
        need=need.capability,
        lowest_level=need.lowest.name if need.lowest else None,
        available=[row for row in rows if row.reason is None],
        passed_over=[row for row in rows if row.reason],
    )


@router.get("/board", response=Board)
def get_board(request: ApiRequest) -> Board:
    """Every unit and open call, and the agencies that have not reported."""
    by, now = request.auth.by, request.auth.now
    by.require(Can.SEE_WALL)
    situation = current_situation(now)
    roster = situation.roster
    shift = roster.clock.shift_at(now)
    calls = (Call.of(call, situation, now) for call in open_calls(situation))
    return Board(
        as_of=now,
        county=roster.county_name,
        time_zone=roster.clock.zone.key,
        shift=Shift(name=shift.name, starts=shift.period.start, ends=shift.period.end),
        not_reported=[agency.name for agency in not_reported(situation, shift)],
        units=[Unit.of(state, roster) for state in situation.units.values()],
        calls=list(calls) if by.can(Can.SEE_BOARD) else None,
    )


def _box(query: NextDueQuery, situation: Situation) -> FoundBox:
    if bool(query.box) == bool(query.station):
        raise Refused("Give either a box or a station.", field="box")
    with blaming("box" if query.box else "station"):
        return find_box(situation.cards, situation.roster, query.box or f"station {query.station}")


def _need(query: NextDueQuery, roster: Roster) -> Need:
    code = {name_key(code): code for code in roster.capabilities}.get(name_key(query.need))
    if code is None:
        codes = listed(roster.capabilities, "or")
        raise Refused(f"There is no need “{query.need}”. Give {codes}.", field="need")
    lowest = level_named(roster, query.lowest_level, "lowest_level")
    if lowest and not any(u.has_levels and code in u.capabilities for u in roster.units.values()):
        raise Refused(f"No {code} unit is staffed by level. Leave it out.", field="lowest_level")
    return Need(code, lowest)


def _rows(due: Due) -> list[DueUnit]:
    station = due.station
    return [
        DueUnit(
            place=due.place,
            station=station.code,
            unit=one.state.unit.call_sign,
            title=one.state.title,
            level=one.state.level.name if one.state.level else None,
            reason=one.reason,
            detail=one.state.detail,
        )
        for one in due.candidates
    ] or [
        DueUnit(
            place=None,
            station=station.code,
            unit=None,
            title=station.name,
            level=None,
            reason=Reason.NO_ROSTER,
            detail=f"phone them {station.phone}".strip(),
        )
    ]
