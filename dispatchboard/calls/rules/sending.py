"""A unit or a station that the dispatcher chooses, in place of the rules or besides them."""

from dispatchboard.calls.rules.events import Event, Kind
from dispatchboard.calls.rules.selection import dispatch_event
from dispatchboard.calls.rules.state import CallState, NeedState
from dispatchboard.rules.availability import Need, Situation, UnitState
from dispatchboard.rules.ranking import next_due
from portal.refusals import Refused
from staffing.rules.roster import RosterStation


class Unavailable(Refused):
    """The unit cannot be sent. `instead` is the next due that can, if there is one."""

    def __init__(self, state: UnitState, instead: UnitState | None) -> None:
        why = f"{state.reason} ({state.detail})" if state.detail else state.reason
        offer = f"{instead.title} is next due." if instead else "No other unit is available."
        super().__init__(f"{state.title} cannot be sent: {why}. {offer}", field="unit")
        self.instead = instead


def unit_state(situation: Situation, unit_id: int) -> UnitState:
    if unit_id not in situation.units:
        raise Refused("That unit is not on the roster.", field="unit")
    return situation.units[unit_id]


def station_of(situation: Situation, station_id: int) -> RosterStation:
    if station_id not in situation.roster.stations:
        raise Refused("That station is not on the roster.", field="station")
    return situation.roster.stations[station_id]


def need_numbered(call: CallState, number: int) -> NeedState:
    if number not in call.needs or call.needs[number].dropped:
        raise Refused(f"Call {call.id} no longer has that need.", field="need")
    return call.needs[number]


def need_for(call: CallState, capabilities: frozenset[str], station_id: int) -> NeedState | None:
    """The need that a newcomer is for: a short one first, and one its station was asked for."""
    return min(
        (need for need in call.live_needs if need.need.capability in capabilities),
        key=lambda need: (
            not call.missing(need),
            not any(alert.station_id == station_id for alert in need.silent),
            not call.uncovered(need),
        ),
        default=None,
    )


def dispatch_by_hand(
    situation: Situation, call: CallState, unit_id: int, number: int | None
) -> Event:
    state = unit_state(situation, unit_id)
    capabilities = state.unit.capabilities
    need = need_for(call, capabilities, state.station_id)
    if number is not None:
        need = need_numbered(call, number)
        if need.need.capability not in capabilities:
            raise Refused(f"{state.title} cannot meet the need for {need.name}.", field="unit")
    if state.reason:
        codes = [code for code in situation.roster.capabilities if code in capabilities]
        wanted = need.need if need else Need(codes[0] if codes else "")
        others = [
            s for s in next_due(situation, call.terms.card, wanted) if s.unit.id not in call.units
        ]
        raise Unavailable(state, others[0] if others else None)
    if need and not need.need.is_met_by(state.level):
        return dispatch_event(state, None, f"chosen by the dispatcher; below level for {need.name}")
    return dispatch_event(state, need.number if need else None, "chosen by the dispatcher")


def tone_by_hand(
    situation: Situation, call: CallState, station_id: int, number: int | None
) -> Event:
    """Any station can be toned by hand, another county's included."""
    station = station_of(situation, station_id)
    housed = [unit.capabilities for unit in situation.roster.units_at(station_id)]
    able = frozenset().union(*housed) if housed else frozenset(situation.roster.capabilities)
    need = need_for(call, able, station_id) if number is None else need_numbered(call, number)
    if need is None:
        raise Refused(
            f"{station.name} has no unit for any need of this call. Add the need first.",
            field="station",
        )
    if any(alert.station_id == station_id for alert in need.silent):
        return Event(Kind.RETONE, need.number, station_id, label=station.name)
    note = "chosen by the dispatcher"
    return Event(Kind.TONE, need.number, station_id, None, station.name, counts=True, note=note)
