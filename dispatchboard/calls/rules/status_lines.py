"""Read a unit's status from the command line, such as `E1107 responding 3`."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from dispatchboard.calls.rules.state import CallState
from dispatchboard.calls.rules.statuses import JOINING, STATION_MARKS, Mark, UnitWord
from dispatchboard.rules.availability import Reason, Situation, UnitState
from portal.refusals import Refused
from portal.wording import listed
from staffing.rules.call_signs import UnknownUnit, find_unit
from staffing.rules.hours import tidy
from staffing.rules.timeline import State

_SAYINGS = {
    Mark.RESPONDING: r"responding|resp|en ?route|adding on|add on",
    Mark.ON_SCENE: r"on ?scene|arrived",
    Mark.TRANSPORTING: r"transporting",
    Mark.CLEAR: r"clear|cleared",
    Mark.IN_QUARTERS: r"(?:back )?(?:in )?quarters",
    Mark.CANCELLED: r"cancel(?:l?ed)?",
    Mark.DECLINED: r"declined?|declines",
    Mark.COVERED: r"covered",
    Mark.BUSY: r"busy",
}
_LINE = re.compile(
    rf"(?P<name>.+?) (?:is |has )?(?P<said>{'|'.join(_SAYINGS.values())})"
    r"(?: (?:with |crew )?(?P<crew>[0-9]{1,2}))?"
    r"(?: (?:to |on |for )?(?:call |#)(?P<call>[0-9]{1,9}))?\.?"
)
_FREE_AGAIN = re.compile(r"([^,&]+?\d) (?:is )?(?:available|(?:back )?in service)", re.IGNORECASE)


@dataclass(frozen=True, slots=True)
class UnitLine:
    word: UnitWord
    call: CallState | None


@dataclass(frozen=True, slots=True)
class StationLine:
    station_id: int
    mark: Mark
    call: CallState


def read_status_line(
    text: str, situation: Situation, calls: Sequence[CallState]
) -> UnitLine | StationLine | None:
    """None if the line is not a status at all."""
    match = _LINE.fullmatch(tidy(_radio_clear(text, situation)))
    if match is None or re.search(r"\b(?:out of service|oos)\b", match["name"]):
        return None
    mark = next(mark for mark, saying in _SAYINGS.items() if re.fullmatch(saying, match["said"]))
    if match["crew"] and mark is not Mark.RESPONDING:
        raise Refused(
            f"A crew count goes with responding. For a call, type “call {match['crew']}”."
        )
    named_call = next((call for call in calls if str(call.id) == match["call"]), None)
    if match["call"] and named_call is None:
        raise Refused(f"There is no open call {match['call']}.", field="call")

    roster = situation.roster
    station = roster.station_named(match["name"])
    if station and mark in STATION_MARKS and not roster.units_named(match["name"]):
        call = named_call or _only(_waiting_on(station.id, calls), station.name)
        if call is None:
            raise Refused(f"No call is waiting for {station.name}.")
        return StationLine(station.id, mark, call)
    try:
        named = find_unit(roster, " ".join(text.split()[: len(match["name"].split())]))
    except UnknownUnit:
        if station and (housed := roster.units_at(station.id)):
            choices = listed((unit.call_sign for unit in housed), "or")
            raise Refused(f"Say which unit from {station.name}: {choices}.", field="unit") from None
        raise
    crew = int(match["crew"]) if match["crew"] else None
    word = UnitWord(named.unit.id, mark, crew, named.level_id)
    return UnitLine(word, named_call or call_meant(situation.units[named.unit.id], mark, calls))


def _radio_clear(text: str, situation: Situation) -> str:
    """From a unit that is on a call, "available" and "in service" mean clear."""
    if match := _FREE_AGAIN.fullmatch(text.strip()):
        state = situation.units[find_unit(situation.roster, match[1]).unit.id]
        if state.reason is Reason.ON_A_CALL and state.staffing.state is not State.OUT_OF_SERVICE:
            return f"{match[1]} clear"
    return text


def call_meant(state: UnitState, mark: Mark, calls: Sequence[CallState]) -> CallState | None:
    """The call that the unit is on; failing that, the one that is waiting for its station."""
    if state.activity and state.activity.call_id:
        return next((call for call in calls if call.id == state.activity.call_id), None)
    if mark not in (*JOINING, *STATION_MARKS):
        return None
    waiting = _waiting_on(state.station_id, calls)
    suited = _waiting_on(state.station_id, calls, state.unit.capabilities)
    # An unasked unit is never guessed onto a call: it might be going to one that is only in CAD,
    # and would stop this call's clock.
    return _only(suited or (waiting if state.unit.shared_crew_id else []), state.title)


def _waiting_on(
    station_id: int, calls: Sequence[CallState], capabilities: frozenset[str] | None = None
) -> list[CallState]:
    asked = [
        (call, need)
        for call in calls
        for need in call.live_needs
        if any(
            alert.station_id == station_id
            for alert in (need.alerts if call.missing(need) and capabilities else need.silent)
        )
        and (capabilities is None or need.need.capability in capabilities)
    ]
    short = [(call, need) for call, need in asked if call.missing(need)]
    return list({call.id: call for call, _ in short or asked}.values())


def _only(calls: list[CallState], who: str) -> CallState | None:
    if len(calls) > 1:
        choices = listed((f"“call {call.id}” ({call.title})" for call in calls), "or")
        raise Refused(f"More than one call is waiting for {who}. Add {choices}.", field="call")
    return calls[0] if calls else None
