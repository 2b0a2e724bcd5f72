"""When nobody responds: which step is due, and what it comes to with the staffing of the moment."""

import hashlib
from collections.abc import Iterable
from copy import deepcopy
from dataclasses import dataclass
from datetime import datetime

from dispatchboard.calls.rules.clocks import Act, Step, minutes
from dispatchboard.calls.rules.events import Event, Kind
from dispatchboard.calls.rules.playing import play
from dispatchboard.calls.rules.policy import CHIEF, FIRST_RESPONDER, CallKind, Wanted
from dispatchboard.calls.rules.recommending import need_event, signature
from dispatchboard.calls.rules.selection import Selector
from dispatchboard.calls.rules.state import Alert, CallState, NeedState, UnitOnCall
from dispatchboard.calls.rules.wording import instructions
from dispatchboard.rules.availability import Need, Situation
from staffing.rules.roster import TRANSPORT

_BOOKKEEPING = (Kind.STEP, Kind.OFFER_SETTLED)


@dataclass(frozen=True, slots=True)
class Deadline:
    at: datetime
    need: NeedState
    number: int | None  # the step's; None for the offer that follows a unit dropping out
    step: Step | None


@dataclass(frozen=True, slots=True)
class Prompt:
    due_at: datetime
    text: str
    events: tuple[Event, ...]
    identity: str  # the same for as long as the same steps are due

    @property
    def key(self) -> str:
        """What a dispatcher confirms: these steps, coming to exactly this."""
        return f"{self.identity}-{signature(self.events)}"

    @property
    def bookkeeping(self) -> tuple[Event, ...]:
        """What moves the clocks on, even if the step itself is overruled."""
        return tuple(event for event in self.events if event.kind in _BOOKKEEPING)


def deadlines(call: CallState) -> list[Deadline]:
    """Each step that will fall due unless someone responds first, soonest first."""
    found = []
    for need in () if call.closed_at else call.live_needs:
        if need.vacated_at and call.uncovered(need):
            found.append(Deadline(_after_hold(call, need.vacated_at), need, None, None))
        for number, step in need.clock.round_from(need.step):
            if _has_work(call, need, step):
                at = _after_hold(call, _due_at(call, need, number, step))
                found.append(Deadline(at, need, number, step))
    return sorted(found, key=lambda deadline: deadline.at)


def due_prompt(call: CallState, situation: Situation, now: datetime) -> Prompt | None:
    """One prompt for all that is due. It stays due until it is confirmed, overruled or moot."""
    due = [deadline for deadline in deadlines(call) if deadline.at <= now]
    if not due:
        return None
    selector = Selector(situation, call)
    events: list[Event] = []
    adds_first_responder = False
    for need in call.live_needs:
        if own := [deadline for deadline in due if deadline.need is need]:
            acts = _acts(call, need, own)
            events += _calls_on_the_air(call, need, own, acts, situation)
            events += _bookkeeping(need, own, acts)
            if Act.ADD in acts:
                by_clock = any(one.step and Act.ADD in one.step.acts for one in own)
                selector.add(need, call.missing(need) if by_clock else call.uncovered(need))
            adds_first_responder |= Act.ADD_FIRST_RESPONDER in acts
    if adds_first_responder and not _has_first_responder(call):
        events.append(need_event(len(call.needs), Wanted(Need(FIRST_RESPONDER)), situation.roster))
        grown = play(deepcopy(call), [(now, events[-1])], situation.roster)
        selector.first_alert(grown.needs[len(call.needs)])
    events += selector.events

    steps = [(d.need.number, d.number, d.need.clock_started, d.need.vacated_at) for d in due]
    identity = hashlib.sha256(repr((call.id, steps)).encode()).hexdigest()[:12]
    text = f"{minutes(due[-1].at - call.opened_at)}. {instructions(events, adding=True)}"
    return Prompt(due[0].at, text, tuple(events), identity)


def unanswered(call: CallState) -> list[UnitOnCall]:
    """Units that were dispatched for a need that others have filled, and can be cancelled."""
    done = {
        need.number
        for need in call.needs.values()
        if not call.missing(need) and not _silent_partners(call, need)
    }
    return [unit for unit in call.yet_to_answer if unit.need in done]


def _after_hold(call: CallState, at: datetime) -> datetime:
    return max(at, call.held_until or at)


def _due_at(call: CallState, need: NeedState, number: int, step: Step) -> datetime:
    policy, usual = call.terms.policy, need.clock_started + step.wait
    within, allows = policy.covered_within, policy.covered_allows
    first = step.restarts and need.clock.is_first_round(number)
    if not (within and allows and first and need.need.capability == TRANSPORT):
        return usual
    marks = [alert.covered_at for alert in need.silent if alert.covered_at]
    in_time = [mark for mark in marks if mark - need.clock_started <= within]
    return max(usual, min(in_time) + allows) if in_time else usual


def _has_work(call: CallState, need: NeedState, step: Step) -> bool:
    if _silent_partners(call, need):
        return True
    acts = _own_acts(call, need, step.acts)
    return bool(acts - {Act.CHECK, Act.RETONE} or (acts and need.silent))


def _own_acts(call: CallState, need: NeedState, acts: frozenset[Act]) -> frozenset[Act]:
    """What a step does for a need that is short, and nothing for one that is filled."""
    if not call.missing(need):
        return frozenset()
    terms = call.terms
    transport = [one for one in call.live_needs if one.need.capability == TRANSPORT]
    if (
        terms.policy.first_responder_follows_transport
        and terms.kind is CallKind.EMS
        and not terms.requestor
        and need.need.capability not in (TRANSPORT, CHIEF)
        and transport
        and not any(call.missing(one) for one in transport)
    ):
        return acts & {Act.CHECK}
    return acts


def _silent_partners(call: CallState, need: NeedState) -> list[Alert]:
    """In a dual response box, the station that is silent while the other responds. Chased once."""
    card = call.terms.card
    chased = call.terms.policy.dual_follow_up and card.number and not need.dropped
    if not (chased and need.clock.is_first_round(need.step)):
        return []
    pair = [alert for alert in need.alerts if alert.station_id in card.dual]
    return [alert for alert in pair if alert.is_silent] if any(a.answered for a in pair) else []


def _acts(call: CallState, need: NeedState, due: list[Deadline]) -> frozenset[Act]:
    acts = frozenset(act for one in due if one.step for act in one.step.acts)
    acts = _own_acts(call, need, acts)
    if any(one.step is None for one in due):
        terms = call.terms
        advises = any(Act.ADVISE in step.acts for step in need.clock.steps)
        cannot_add = terms.requestor and (advises or not terms.card.number)
        acts |= {Act.ADVISE if cannot_add else Act.ADD}
    return acts


def _calls_on_the_air(
    call: CallState,
    need: NeedState,
    due: list[Deadline],
    acts: frozenset[Act],
    situation: Situation,
) -> list[Event]:
    steps = [one.step for one in due if one.step]
    partners = _silent_partners(call, need)
    chasing = partners if any(step.restarts for step in steps) else []
    retoned = _stations(need.silent if Act.RETONE in acts else chasing)
    checking = partners if any(Act.CHECK in step.acts for step in steps) else []
    checked = _stations(need.silent if Act.CHECK in acts else checking)
    pair = (
        a for a in need.alerts if chasing and a.answered and a.station_id in call.terms.card.dual
    )
    stations = situation.roster.stations
    events = [
        Event(kind, need.number, pk, label=stations[pk].name)
        for kind, station_ids in (
            (Kind.CHECK, [pk for pk in checked if pk not in retoned]),
            (Kind.RETONE, retoned),
            (Kind.INFORM, _stations(pair)),
        )
        for pk in station_ids
        if pk in stations
    ]
    if Act.ADVISE in acts:
        events.append(Event(Kind.ADVISE, need.number, label=call.terms.requestor))
    return events


def _stations(alerts: Iterable[Alert]) -> list[int]:
    return list(dict.fromkeys(alert.station_id for alert in alerts))


def _bookkeeping(need: NeedState, due: list[Deadline], acts: frozenset[Act]) -> list[Event]:
    events = [Event(Kind.OFFER_SETTLED, need.number)] if any(not d.step for d in due) else []
    taken = max(((d.number or 0, d.step.restarts) for d in due if d.step), default=None)
    if Act.ADD in acts and not (taken and taken[1]):
        return [*events, restart_after_add(need)]
    if taken:
        events.append(Event(Kind.STEP, need.number, number=taken[0] + 1, counts=taken[1]))
    return events


def restart_after_add(need: NeedState) -> Event:
    return Event(Kind.STEP, need.number, number=need.clock.after_an_add(need.step), counts=True)


def _has_first_responder(call: CallState) -> bool:
    """Or had one, which the dispatcher dropped."""
    return any(need.need.capability not in (TRANSPORT, CHIEF) for need in call.needs.values())
