"""A new call: what is recommended, and what the dispatcher made of it."""

import hashlib
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

from dispatchboard.calls.rules.events import ALERTS, SPOKEN, Decision, Event, Kind
from dispatchboard.calls.rules.playing import play
from dispatchboard.calls.rules.policy import CallPlan, Policy, Wanted
from dispatchboard.calls.rules.selection import Selector, dispatched
from dispatchboard.calls.rules.sending import dispatch_by_hand, tone_by_hand
from dispatchboard.calls.rules.state import CallState, Terms
from dispatchboard.calls.rules.wording import (
    alert_to_read,
    instructions,
    need_name,
    ten_code_warnings,
)
from dispatchboard.rules.activity import Activity
from dispatchboard.rules.availability import Situation
from dispatchboard.rules.run_cards import MAIN, RunCard
from portal.refusals import Refused
from staffing.rules.roster import Roster

LONGEST_DETAIL = 200


@dataclass(frozen=True, slots=True)
class Adjustment:
    """Drop what is recommended from a station for a need, or swap it for this unit."""

    need: int
    station_id: int
    swap_for: int | None = None


@dataclass(frozen=True, slots=True)
class CallRequest:
    call_type: CallPlan
    card: RunCard | None = None
    stations: tuple[int, ...] = ()  # picked for mutual aid, in place of a box
    requestor: str = ""
    location: str = ""
    cross_streets: str = ""
    channel: str = ""
    adjustments: tuple[Adjustment, ...] = ()
    more_units: tuple[int, ...] = ()
    more_stations: tuple[int, ...] = ()


@dataclass(frozen=True, slots=True)
class Recommendation:
    call: CallState  # with its needs and details, before anyone is alerted
    recommended: tuple[Event, ...]  # by the rules alone
    decision: Decision  # with the dispatcher's changes
    alert: str

    @property
    def signature(self) -> str:
        return signature(self.decision.events)


def signature(events: Iterable[Event]) -> str:
    """Differs whenever what would go out on the air differs."""
    spoken = [
        (e.kind.value, e.need, e.station_id, e.unit_id if e.kind is Kind.DISPATCH else None)
        for e in events
        if e.kind in SPOKEN
    ]
    return hashlib.sha256(repr(spoken).encode()).hexdigest()[:12]


def need_event(number: int, wanted: Wanted, roster: Roster) -> Event:
    need = wanted.need
    return Event(
        Kind.NEED,
        number,
        label=need_name(need, roster),
        level_id=need.lowest.id if need.lowest else None,
        number=wanted.count,
        note=need.capability,
    )


def moves_for(events: Iterable[Event], situation: Situation, call_id: int) -> dict[int, Activity]:
    sent = (event.unit_id for event in events if event.kind is Kind.DISPATCH and event.unit_id)
    return {unit_id: dispatched(situation.units[unit_id], call_id) for unit_id in sent}


def terms_for(request: CallRequest, policy: Policy) -> Terms:
    if any(len(text) > LONGEST_DETAIL for text in (*_details(request).values(), request.requestor)):
        raise Refused(f"Keep each detail of a call to {LONGEST_DETAIL} characters.")
    if request.stations and not request.requestor:
        raise Refused("Name who is asking for mutual aid.", field="requestor")
    if not (request.card or request.stations):
        raise Refused("Type a box. For mutual aid, pick the stations instead.", field="box")
    picked = RunCard(0, "", "", {MAIN: request.stations}, dual=request.stations)
    card = picked if request.stations or not request.card else request.card
    plan = request.call_type
    return Terms(plan.name, plan.kind, plan.mode, policy, card, request.requestor)


def recommend(
    request: CallRequest, policy: Policy, situation: Situation, call_id: int = 0
) -> Recommendation:
    roster, now = situation.roster, situation.now
    opening = [need_event(n, wanted, roster) for n, wanted in enumerate(request.call_type.needs)]
    opening += [Event(kind, note=text) for kind, text in _details(request).items() if text]

    def call_after(events: Iterable[Event]) -> CallState:
        blank = CallState(call_id, now, terms_for(request, policy))
        return play(blank, ((now, event) for event in (*opening, *events)), roster)

    call = call_after(())
    selector = Selector(situation, call)
    for need in call.live_needs:
        selector.first_alert(need)
        for one in (one for one in request.adjustments if one.need == need.number):
            selector.overrule(one.need, one.station_id, roster.units.get(one.swap_for or 0))
    recommended = selector.events
    for station_id in set(request.stations) - {e.station_id for e in recommended}:
        name = roster.stations[station_id].name
        raise Refused(f"{name} has no unit for this type of call.", field="stations")

    events, changes = _drop(recommended, request.adjustments)
    swaps = [(one.swap_for, one.need) for one in request.adjustments if one.swap_for]
    for unit_id, number in (*swaps, *((unit_id, None) for unit_id in request.more_units)):
        so_far = {**situation.activities, **moves_for(events, situation, call_id)}
        then = replace(situation, activities=so_far)
        events.append(dispatch_by_hand(then, call_after(events), unit_id, number))
        changes.append(f"added {events[-1].label}")
    for station_id in request.more_stations:
        events.append(tone_by_hand(situation, call_after(events), station_id, None))
        changes.append(f"added {events[-1].label}")
    final = call_after(events)
    events = [
        e
        for e in events
        if e.kind is not Kind.UNFILLED or final.uncovered(final.needs[e.need or 0])
    ]

    text = f"{call.title}. {instructions(events, adding=False)}"
    if changes:
        text += f" The dispatcher changed the recommendation: {', '.join(changes)}."
    cautions = ten_code_warnings(request.location, request.cross_streets)
    decision = Decision(text, (*opening, *events), moves_for(events, situation, call_id), cautions)
    return Recommendation(
        call, tuple(recommended), decision, alert_to_read(call, events, situation)
    )


def _details(request: CallRequest) -> dict[Kind, str]:
    return {
        Kind.LOCATION: request.location,
        Kind.CROSS_STREETS: request.cross_streets,
        Kind.CHANNEL: request.channel,
    }


def _drop(
    recommended: Sequence[Event], adjustments: Iterable[Adjustment]
) -> tuple[list[Event], list[str]]:
    dropped = {(one.need, one.station_id) for one in adjustments}
    events, changes = [], []
    for event in recommended:
        if event.kind in ALERTS and (event.need, event.station_id) in dropped:
            changes.append(f"dropped {event.label}")
            note = f"recommended ({event.note}), but dropped by the dispatcher"
            event = replace(event, kind=Kind.PASSED_OVER, counts=False, note=note)
        events.append(event)
    return events, changes
