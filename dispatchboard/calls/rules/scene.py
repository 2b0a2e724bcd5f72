"""The scene: where it is, the channel, the primary unit, and what is said from it."""

from dispatchboard.calls.rules.changes import send_unit, together, tone_station
from dispatchboard.calls.rules.events import REMARKS, Decision, Event, Kind
from dispatchboard.calls.rules.recommending import LONGEST_DETAIL
from dispatchboard.calls.rules.sending import station_of
from dispatchboard.calls.rules.state import CallState, UnitOnCall
from dispatchboard.calls.rules.wording import ten_code_warnings
from dispatchboard.rules.availability import Situation
from dispatchboard.rules.run_cards import MAIN
from portal.refusals import Refused

LONGEST_REMARK = 1000


def checked(text: str, what: str, longest: int, field: str) -> str:
    text = " ".join(text.split())
    if not 0 < len(text) <= longest:
        raise Refused(f"Give {what}, in at most {longest:,} characters.", field=field)
    return text


def set_details(call: CallState, details: dict[Kind, str]) -> Decision:
    changed = {kind: text for kind, text in details.items() if text != call.said.get(kind, "")}
    if not changed:
        raise Refused("Nothing was different, so nothing was changed.")
    if any(len(text) > LONGEST_DETAIL for text in changed.values()):
        raise Refused(f"Keep each detail of a call to {LONGEST_DETAIL} characters.")
    return Decision(
        " ".join(f"{kind.capitalize()}: {text or 'none'}." for kind, text in changed.items()),
        tuple(Event(kind, note=text) for kind, text in changed.items()),
        cautions=ten_code_warnings(*changed.values()),
    )


def remark(kind: Kind, text: str) -> Decision:
    if kind not in REMARKS:
        raise Refused("Choose what kind of remark this is.", field="kind")
    text = checked(text, "what was said", LONGEST_REMARK, "text")
    events = (Event(kind, note=text),)
    return Decision(f"{kind.capitalize()}: {text}", events, cautions=ten_code_warnings(text))


def without_channel(call: CallState) -> list[UnitOnCall]:
    return [u for u in call.units.values() if call.channel and u.is_on_call and not u.has_channel]


def unaware_of_primary(call: CallState) -> list[UnitOnCall]:
    units = call.units.values() if call.primary_changed else ()
    return [unit for unit in units if unit.is_en_route and not unit.knows_primary]


def acknowledge_channel(call: CallState, unit_id: int) -> Decision:
    unit = _among(without_channel(call), unit_id, "to acknowledge a channel")
    event = Event(Kind.CHANNEL_ACKNOWLEDGED, unit_id=unit.id, label=unit.label)
    return Decision(f"{unit.label} is on channel {call.channel}.", (event,))


def acknowledge_primary(call: CallState, unit_id: int) -> Decision:
    unit = _among(unaware_of_primary(call), unit_id, "to acknowledge a new primary unit")
    event = Event(Kind.PRIMARY_ACKNOWLEDGED, unit_id=unit.id, label=unit.label)
    return Decision(f"{unit.label} acknowledges the change of primary unit.", (event,))


def change_primary(call: CallState, unit_id: int | None) -> Decision:
    """With no unit named, the home jurisdiction can send nothing, and the closest takes over."""
    responding = [unit for unit in call.units.values() if unit.is_en_route]
    if unit_id is not None:
        unit, why = _among(responding, unit_id, "en route"), ""
    elif responding:
        orders = call.terms.card.orders
        order = orders.get("ems" if call.terms.kind == "ems" else "fire") or orders.get(MAIN, ())
        unit = min(responding, key=lambda one: (*order, one.station_id).index(one.station_id))
        why = "The home jurisdiction can send nothing. "
    else:
        raise Refused("No unit is responding yet, so none can become primary.")
    event = Event(Kind.PRIMARY, unit_id=unit.id, label=unit.label, counts=True)
    return Decision(f"{why}{unit.label} is now the primary unit.", (event,))


def field_error(call: CallState, situation: Situation, station_id: int, said: str) -> Decision:
    """The original stays, and the station that the field names is added."""
    station = station_of(situation, station_id)
    said = checked(said, "who said so and why", LONGEST_REMARK, "text")
    error = Decision(
        f"The field says that {station.name} should be on this call: {said.rstrip('.')}.",
        (Event(Kind.FIELD_ERROR, station_id=station_id, label=station.name, note=said),),
        cautions=ten_code_warnings(said),
    )
    for need in call.live_needs:
        for state in situation.units.values():
            able = (
                state.station_id == station_id and need.need.capability in state.unit.capabilities
            )
            if able and not state.reason_for(need.need):
                return together(
                    [error, send_unit(call, situation, state.unit.id, need.number, None)]
                )
    return together([error, tone_station(call, situation, station_id, None)])


def _among(units: list[UnitOnCall], unit_id: int, what: str) -> UnitOnCall:
    for unit in units:
        if unit.id == unit_id:
            return unit
    raise Refused(f"That unit is not one that is {what} on this call.", field="unit")
