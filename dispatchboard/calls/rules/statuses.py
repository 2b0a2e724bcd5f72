"""What a unit or a station says: responding, on scene, clear and the rest."""

from dataclasses import dataclass, replace
from enum import StrEnum

from dispatchboard.calls.rules.events import Decision, Event, Kind
from dispatchboard.calls.rules.sending import need_for, station_of, unit_state
from dispatchboard.calls.rules.state import CallState, UnitOnCall
from dispatchboard.rules.activity import Activity, Status
from dispatchboard.rules.availability import Situation, UnitState
from portal.refusals import Refused
from staffing.rules.crews import Crew, shortfall
from staffing.rules.timeline import State


class Mark(StrEnum):
    COVERED = "covered"
    RESPONDING = "responding"
    ON_SCENE = "on scene"
    TRANSPORTING = "transporting"
    CLEAR = "clear"
    IN_QUARTERS = "in quarters"
    CANCELLED = "cancelled"
    DECLINED = "declined"
    BUSY = "busy"


#: These put a unit on a call if it is not on one.
JOINING = (Mark.RESPONDING, Mark.ON_SCENE, Mark.TRANSPORTING)
STATION_MARKS = (Mark.COVERED, Mark.DECLINED, Mark.CANCELLED)

_NEXT_MARKS = {
    None: (Mark.BUSY,),
    Status.DISPATCHED: (Mark.RESPONDING, Mark.COVERED, Mark.DECLINED, Mark.CANCELLED),
    Status.RESPONDING: (Mark.ON_SCENE, Mark.CLEAR, Mark.CANCELLED, Mark.DECLINED),
    Status.ON_SCENE: (Mark.CLEAR,),
    Status.TRANSPORTING: (Mark.CLEAR, Mark.IN_QUARTERS),
    Status.BUSY: (Mark.CLEAR, Mark.IN_QUARTERS),
    Status.CLEAR: (Mark.IN_QUARTERS, Mark.BUSY),
}


@dataclass(frozen=True, slots=True)
class UnitWord:
    unit_id: int
    mark: Mark
    crew: int | None = None  # this and the level go with responding
    level_id: int | None = None


def next_marks(state: UnitState) -> tuple[Mark, ...]:
    """What a unit is likely to say next, likeliest first. These are its buttons."""
    status = state.activity.status if state.activity else None
    if status is Status.ON_SCENE and state.unit.has_levels:
        return (Mark.TRANSPORTING, Mark.CLEAR)
    return _NEXT_MARKS[status]


def decide_unit(word: UnitWord, call: CallState | None, situation: Situation) -> Decision:
    """`call` is the one that the unit is on, or is answering. None for a word about no call."""
    state = unit_state(situation, word.unit_id)
    doing = state.activity
    if doing and doing.call_id and call and doing.call_id != call.id:
        raise Refused(f"{state.title} is on call {doing.call_id}. Clear it from that call first.")
    if call is None:
        return _off_call(word.mark, state)
    on_call = call.units.get(word.unit_id) if doing and doing.call_id else None
    if word.mark in JOINING:
        return _en_route(word, state, on_call, call, situation)
    if word.mark is Mark.COVERED or (on_call is None and word.mark in STATION_MARKS):
        return decide_station(state.station_id, word.mark, call, situation)
    if on_call is None:
        raise Refused(f"{state.title} is not on call {call.id}.")
    if word.mark is Mark.BUSY:
        raise Refused(f"{state.title} is already on call {call.id}.")
    left = leave(on_call, word.mark, doing)
    if word.mark is Mark.DECLINED and state.staffing.state is State.STAFFED:
        caution = (
            f"{state.title} still counts as staffed for the next call. "
            "If its crew has gone, end its staffing."
        )
        return replace(left, cautions=(caution,))
    return left


def leave(unit: UnitOnCall, mark: Mark, doing: Activity | None) -> Decision:
    """A unit that is turned back before it ever answered has not left, so it is in quarters."""
    turned_back = mark in (Mark.CANCELLED, Mark.DECLINED)
    home = mark is Mark.IN_QUARTERS or (turned_back and doing and not doing.left_quarters)
    kind = Kind(mark) if turned_back else Kind.CLEAR
    event = Event(kind, unit.need, unit.station_id, unit.id, unit.label)
    moves = {unit.id: None if home else Activity(Status.CLEAR)}
    return Decision(f"{unit.label} {mark}.", (event,), moves)


def decide_station(station_id: int, mark: Mark, call: CallState, situation: Situation) -> Decision:
    station = station_of(situation, station_id)
    if mark not in STATION_MARKS:
        raise Refused(f"Name the unit from {station.name} that is {mark}.", field="unit")
    events = tuple(
        Event(Kind(mark), need.number, station_id, label=station.name)
        for need in call.live_needs
        if any(
            alert.station_id == station_id
            and (not alert.covered_at if mark is Mark.COVERED else alert.event.kind is Kind.TONE)
            for alert in need.silent
        )
    )
    if not events:
        raise Refused(f"Call {call.id} is not waiting for {station.name} to be marked {mark}.")
    return Decision(f"{station.name} {mark}.", events)


def _off_call(mark: Mark, state: UnitState) -> Decision:
    if mark not in (Mark.BUSY, Mark.CLEAR, Mark.IN_QUARTERS):
        raise Refused(
            f"{state.title} is on no call here. Say which call, or mark it busy for one that is "
            "only in CAD.",
            field="call",
        )
    wanted = None if mark is Mark.IN_QUARTERS else Activity(Status(mark))
    if state.activity in (wanted, None) and not (mark is Mark.BUSY and state.activity is None):
        raise Refused(f"{state.title} is already {state.activity or Mark.IN_QUARTERS}.")
    return Decision(f"{state.title} {mark}.", moves={state.unit.id: wanted})


def _en_route(
    word: UnitWord,
    state: UnitState,
    on_call: UnitOnCall | None,
    call: CallState,
    situation: Situation,
) -> Decision:
    corrects = word.crew is not None or word.level_id is not None
    if (
        on_call
        and on_call.status is Kind(word.mark)
        and not (corrects and word.mark is Mark.RESPONDING)
    ):
        raise Refused(f"{on_call.label} is already {word.mark}.")
    if on_call and on_call.is_en_route and word.mark is not Mark.RESPONDING:
        decision = Decision(f"{on_call.label} {word.mark}.")
        said = Event(Kind(word.mark), on_call.need, on_call.station_id, on_call.id, on_call.label)
    else:
        decision = _answer(word, state, on_call, call, situation)
        said = replace(decision.events[0], kind=Kind(word.mark), number=None, counts=False)
    events, text = list(decision.events), decision.text
    if word.mark is not Mark.RESPONDING:
        events.append(said)
    if word.mark is Mark.ON_SCENE and call.primary in (on_call, None):
        events.append(Event(Kind.PRIMARY, unit_id=word.unit_id, label=said.label))
        text += " As the primary unit, it takes command."
    moves = {**decision.moves, word.unit_id: Activity(Status(word.mark), call.id)}
    return Decision(text, tuple(events), moves, decision.cautions)


def _answer(
    word: UnitWord,
    state: UnitState,
    on_call: UnitOnCall | None,
    call: CallState,
    situation: Situation,
) -> Decision:
    """The field's word is taken even from a unit that was not staffed: a tone found it a crew."""
    unit = state.unit
    crew = Crew(word.crew)
    crew.check()
    level = (situation.roster.level(word.level_id) if unit.has_levels else None) or state.level
    title = unit.title(level)
    sent_for = call.needs.get(on_call.need) if on_call and on_call.need is not None else None
    need = sent_for or need_for(call, unit.capabilities, state.station_id)
    station_id = on_call.station_id if on_call else state.station_id

    lacks = shortfall(unit, level, crew)
    if word.crew is None and state.staffing.state is State.UNDERSTAFFED:
        lacks = f"{state.staffing.detail} as reported"
    if need and not lacks and not need.need.is_met_by(level):
        lacks = f"is at {level.name}" if level else "has given no level"
    cautions = [f"{title} {lacks}, so it does not fill {need.name}."] if need and lacks else []
    if state.staffing.state is State.OUT_OF_SERVICE:
        cautions.append(f"{title} is marked out of service.")
    number, level_id = need.number if need else None, level.id if level else None
    events = [
        Event(Kind.RESPONDING, number, station_id, unit.id, title, level_id, word.crew, not lacks)
    ]
    text = f"{title} {word.mark}{f' with {word.crew}' if word.crew is not None else ''}"
    text += "." if station_id in call.alerted_stations else ", adding on."
    moves: dict[int, Activity | None] = {}
    if left := _left_behind(state, call, situation):
        elsewhere = situation.activities[left.unit.id].call_id
        events.append(
            Event(
                Kind.CREW_LEFT,
                station_id=left.station_id,
                unit_id=left.unit.id,
                label=left.title,
                other_call=elsewhere if elsewhere != call.id else None,
            )
        )
        moves[left.unit.id] = None
        text += f" Its crew was sent with {left.title}, which is no longer coming."
    elif situation.crew_is_out(unit):
        cautions.append(f"The crew that {title} shares is out, so this is taken as another crew.")
    return Decision(text, tuple(events), moves, tuple(cautions))


def _left_behind(state: UnitState, call: CallState, situation: Situation) -> UnitState | None:
    """The unit whose crew has answered with this one instead: dispatched, and still in quarters."""
    if not situation.crew_is_out(state.unit):
        return None
    activities = situation.activities
    waiting = [
        unit
        for unit in situation.partners_away(state.unit)
        if unit.id not in situation.covering and not activities[unit.id].left_quarters
    ]
    waiting.sort(key=lambda unit: activities[unit.id].call_id != call.id)
    return situation.units[waiting[0].id] if waiting else None
