"""One unit, in the words and the tone that the board gives it."""

from dataclasses import dataclass
from datetime import timedelta
from functools import lru_cache

from dispatchboard.rules.availability import Reason, Situation, UnitState

RUNS_OUT_WARNING = timedelta(hours=1)

_TONES = {
    None: "ready",
    Reason.NOT_REPORTED: "silent",
    Reason.NO_CREW: "off",
    Reason.BELOW_LEVEL: "off",
    Reason.NO_ROSTER: "off",
    Reason.ON_A_CALL: "busy",
    Reason.SHARED_CREW_OUT: "busy",
    Reason.COVERING: "busy",
    Reason.UNDERSTAFFED: "trouble",
    Reason.OUT_OF_SERVICE: "trouble",
}


@dataclass(frozen=True, slots=True)
class UnitRow:
    id: int
    call_sign: str
    title: str
    level: str
    level_code: str
    state: str
    brief_state: str  # for the wall: `responding`, where the console has room for more
    tone: str
    until: str  # `0600`, if it has a crew whose end is in sight
    ongoing: bool  # its crews run on past all that the board has loaded
    scheduled: bool  # and nobody has confirmed it
    ending: bool  # it runs out within the hour
    detail: str
    covering: str  # the name of the station that it has moved up to
    visiting_from: str = ""  # the name of its own, on the card of the station that it covers


def runs_out_soon(state: UnitState, situation: Situation) -> bool:
    runs_out = state.staffing.runs_out
    return runs_out is not None and runs_out - situation.now <= RUNS_OUT_WARNING


def unit_row(state: UnitState, situation: Situation, reason: Reason | None) -> UnitRow:
    """Worked out once for a situation, however many lists the unit stands in."""
    known, key = _rows_of(situation), (state.unit.id, reason)
    if key not in known:
        known[key] = _unit_row(state, situation, reason)
    return known[key]


@lru_cache(maxsize=2)
def _rows_of(situation: Situation) -> dict[tuple[int, Reason | None], UnitRow]:
    return {}


def _unit_row(state: UnitState, situation: Situation, reason: Reason | None) -> UnitRow:
    clock, staffing, level = situation.roster.clock, state.staffing, state.level
    crewed = staffing.until and state.reason is not Reason.NO_CREW
    known_to = situation.timelines.known_to
    ongoing = bool(crewed and known_to and staffing.until and staffing.until >= known_to)
    host = situation.roster.stations.get(state.covering or 0)
    detail = state.detail
    if not detail and staffing.next_crew:
        detail = f"crew from {clock.brief(staffing.next_crew, situation.now)}"
    return UnitRow(
        id=state.unit.id,
        call_sign=state.unit.call_sign,
        title=state.title,
        level=level.name if level else "",
        level_code=level.spellings[0] if level else "",
        state=reason or "available",
        brief_state=_brief_state(state, reason),
        tone=_TONES[reason],
        until=clock.brief(staffing.until, situation.now)
        if staffing.until and crewed and not ongoing
        else "",
        ongoing=ongoing,
        scheduled=staffing.scheduled,
        ending=runs_out_soon(state, situation),
        detail=detail,
        covering=host.name if host else "",
    )


def _brief_state(state: UnitState, reason: Reason | None) -> str:
    if reason is Reason.ON_A_CALL and state.activity:
        return state.activity.status
    return "crew out" if reason is Reason.SHARED_CREW_OUT else reason or "available"
