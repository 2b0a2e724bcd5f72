"""Work out a call's state from its events."""

from collections.abc import Iterable
from datetime import datetime, timedelta

from dispatchboard.calls.rules.events import Event, Kind
from dispatchboard.calls.rules.state import (
    EN_ROUTE,
    OFF_THE_CALL,
    Alert,
    CallState,
    NeedState,
    UnitOnCall,
)
from dispatchboard.rules.availability import Need
from staffing.rules.roster import Roster


def play(call: CallState, events: Iterable[tuple[datetime, Event]], roster: Roster) -> CallState:
    """Apply events to a new `CallState`, which is only read from then on."""
    for at, event in events:
        need = call.needs.get(event.need) if event.need is not None else None
        if event.kind is Kind.NEED:
            _add_need(call, event, at, roster)
        elif event.kind in (*EN_ROUTE, *OFF_THE_CALL, Kind.COVERED):
            _hear(call, event, at)
        elif event.kind in (Kind.DISPATCH, Kind.TONE):
            _alert(call, need, event)
        elif need and event.kind is not Kind.COURTESY:
            _update_need(need, event, at)
        else:
            _update_scene(call, event, at)
    return call


def _add_need(call: CallState, event: Event, at: datetime, roster: Roster) -> None:
    terms, number = call.terms, event.need or 0
    clock = terms.policy.clock_for(terms.kind, event.note, mutual_aid=bool(terms.requestor))
    need = Need(event.note, roster.level(event.level_id))
    call.needs[number] = NeedState(number, event.label, need, event.number or 1, clock, at)


def _alert(call: CallState, need: NeedState | None, event: Event) -> None:
    if need:
        need.alerts.append(Alert(event))
    if event.kind is Kind.DISPATCH and event.unit_id:
        call.units[event.unit_id] = UnitOnCall(
            event.unit_id, event.label, event.station_id or 0, event.need, Kind.DISPATCH
        )


def _update_need(need: NeedState, event: Event, at: datetime) -> None:
    match event.kind:
        case Kind.STEP:
            need.step = event.number or 0
            need.clock_started = at if event.counts else need.clock_started
        case Kind.OFFER_SETTLED:
            need.vacated_at = None
        case Kind.NEED_DROPPED:
            need.dropped = True


def _hear(call: CallState, event: Event, at: datetime) -> None:
    unit = call.units.get(event.unit_id or 0)
    if event.kind is Kind.RESPONDING and event.unit_id:
        if unit is None or not unit.is_on_call:
            unit = UnitOnCall(event.unit_id, "", event.station_id or 0, None, event.kind)
            call.units[unit.id] = unit
        unit.label, unit.need = event.label, event.need
        unit.fills, unit.crew = event.counts, event.number
    if unit:
        unit.status = event.kind
        unit.arrived |= event.kind in (Kind.ON_SCENE, Kind.TRANSPORTING)
        swapped = event.kind is Kind.CANCELLED and event.counts
        unit.fills &= not (swapped or event.kind is Kind.DECLINED)
    drops_out = event.kind in (Kind.DECLINED, Kind.CREW_LEFT)
    falls_short = event.kind is Kind.RESPONDING and not event.counts
    for need in call.needs.values():
        if event.need not in (None, need.number) or (unit and unit.need != need.number):
            continue
        for alert in need.alerts:
            if alert.station_id == event.station_id:
                _answer(alert, event, at)
        if drops_out or falls_short:
            need.vacated_at = need.vacated_at or at


def _answer(alert: Alert, event: Event, at: datetime) -> None:
    if event.kind is Kind.COVERED:
        alert.covered_at = alert.covered_at or at
    elif event.kind is Kind.RESPONDING:
        alert.answered = True
    elif event.kind in OFF_THE_CALL:
        # A station's word speaks for its tones, and a unit's for its own dispatch.
        own = alert.event.unit_id if alert.event.kind is Kind.DISPATCH else None
        alert.withdrawn |= event.unit_id == own


def _update_scene(call: CallState, event: Event, at: datetime) -> None:
    unit = call.units.get(event.unit_id or 0)
    match event.kind:
        case Kind.COURTESY:
            call.courtesies.append(event)
        case Kind.HOLD:
            call.held_until = at + timedelta(seconds=event.number or 0)
        case Kind.CHANNEL_ACKNOWLEDGED if unit:
            unit.has_channel = True
        case Kind.PRIMARY_ACKNOWLEDGED if unit:
            unit.knows_primary = True
        case Kind.PRIMARY:
            call.named_primary = event.unit_id
            if event.counts:
                call.primary_changed = True
                for one in call.units.values():
                    one.knows_primary = False
        case Kind.CLOSED:
            call.closed_at = at
        case _:
            call.said[event.kind] = event.note
            if event.kind is Kind.CHANNEL:
                for one in call.units.values():
                    one.has_channel = False
