"""The dispatcher's own changes to a running call: send, swap, tone, add, drop, cancel, close."""

from collections.abc import Iterable
from copy import deepcopy
from dataclasses import replace

from dispatchboard.calls.rules.events import Decision, Event, Kind
from dispatchboard.calls.rules.playing import play
from dispatchboard.calls.rules.policy import Wanted
from dispatchboard.calls.rules.prompts import restart_after_add, unanswered
from dispatchboard.calls.rules.recommending import moves_for, need_event
from dispatchboard.calls.rules.selection import Selector
from dispatchboard.calls.rules.sending import dispatch_by_hand, need_numbered, tone_by_hand
from dispatchboard.calls.rules.state import CallState
from dispatchboard.calls.rules.statuses import Mark, leave
from dispatchboard.calls.rules.wording import instructions
from dispatchboard.rules.availability import Situation
from portal.refusals import Refused
from portal.wording import listed

MOST_OF_A_NEED = 10
MOST_NEEDS = 20


def together(decisions: Iterable[Decision]) -> Decision:
    parts = list(decisions)
    return Decision(
        " ".join(part.text for part in parts),
        tuple(event for part in parts for event in part.events),
        {unit_id: move for part in parts for unit_id, move in part.moves.items()},
        tuple(caution for part in parts for caution in part.cautions),
    )


def send_unit(
    call: CallState, situation: Situation, unit_id: int, number: int | None, instead_of: int | None
) -> Decision:
    parts = []
    if instead_of is not None:
        old = call.units.get(instead_of)
        if old is None or not old.is_on_call:
            raise Refused(f"That unit is no longer on call {call.id}.", field="instead_of")
        turned_back = leave(old, Mark.CANCELLED, situation.activities.get(old.id))
        # Unlike a plain cancellation, a swap leaves the need open until the new unit answers.
        events = tuple(replace(event, counts=True) for event in turned_back.events)
        parts.append(replace(turned_back, events=events))
        activities = {**situation.activities, **turned_back.moves}
        situation = replace(situation, activities={pk: a for pk, a in activities.items() if a})
        call = play(deepcopy(call), ((situation.now, e) for e in events), situation.roster)
        number = old.need if number is None else number
    return together(
        [*parts, _added(call, situation, dispatch_by_hand(situation, call, unit_id, number))]
    )


def tone_station(
    call: CallState, situation: Situation, station_id: int, number: int | None
) -> Decision:
    return _added(call, situation, tone_by_hand(situation, call, station_id, number))


def _added(call: CallState, situation: Situation, event: Event) -> Decision:
    events = [event]
    if event.need is not None and event.kind is not Kind.RETONE:
        events.append(restart_after_add(call.needs[event.need]))
    text = f"By the dispatcher's choice: {instructions(events, adding=True)}"
    return Decision(text, tuple(events), moves_for(events, situation, call.id))


def add_need(call: CallState, situation: Situation, wanted: Wanted) -> Decision:
    """Add a need, and alert for it by the rules."""
    if wanted.need.capability not in situation.roster.capabilities:
        raise Refused("The county has no such capability.", field="capability")
    if not 1 <= wanted.count <= MOST_OF_A_NEED:
        raise Refused(f"Ask for 1 to {MOST_OF_A_NEED} units at a time.", field="count")
    if len(call.needs) >= MOST_NEEDS:
        raise Refused(f"A call can have at most {MOST_NEEDS} needs. Send a unit instead.")
    event = need_event(len(call.needs), wanted, situation.roster)
    grown = play(deepcopy(call), [(situation.now, event)], situation.roster)
    selector = Selector(situation, grown)
    selector.add(grown.needs[len(call.needs)], wanted.count)
    events = (event, *selector.events)
    text = f"Also needs {wanted.count} × {event.label}. {instructions(events, adding=True)}"
    return Decision(text, events, moves_for(events, situation, call.id))


def drop_need(call: CallState, number: int) -> Decision:
    need = need_numbered(call, number)
    return Decision(f"{need.name} is no longer needed.", (Event(Kind.NEED_DROPPED, number),))


def cancel_unanswered(call: CallState, situation: Situation) -> Decision:
    if not (units := unanswered(call)):
        raise Refused(f"Call {call.id} has no unanswered unit left to cancel.")
    return together(leave(u, Mark.CANCELLED, situation.activities.get(u.id)) for u in units)


def close(call: CallState) -> Decision:
    cleared = [leave(unit, Mark.CLEAR, None) for unit in call.units.values() if unit.is_on_call]
    cautions = [f"{need.name} was never filled." for need in call.live_needs if call.missing(need)]
    if working := listed(unit.label for unit in call.units.values() if unit.is_en_route):
        cautions.append(f"This clears {working}, which had not said so.")
    return together(
        [Decision("Closed.", (Event(Kind.CLOSED),), cautions=tuple(cautions)), *cleared]
    )
