"""An open call as the board lays it out."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import datetime

from dispatchboard.calls.rules.events import Kind
from dispatchboard.calls.rules.prompts import Prompt, deadlines, due_prompt, unanswered
from dispatchboard.calls.rules.scene import unaware_of_primary, without_channel
from dispatchboard.calls.rules.state import Alert, CallState, NeedState, UnitOnCall
from dispatchboard.calls.rules.statuses import Mark, next_marks
from dispatchboard.rules.availability import Need, Situation, UnitState
from portal.wording import listed
from staffing.rules.timeline import State


@dataclass(frozen=True, slots=True)
class UnitRow:
    unit: UnitOnCall
    status: str
    code: str  # Code 3 or Code 2, while it is on its way
    trouble: str  # its agency has since said that it cannot go
    is_primary: bool
    marks: tuple[Mark, ...]  # likeliest first


@dataclass(frozen=True, slots=True)
class ToneRow:
    station_id: int
    name: str
    status: str
    vehicles: tuple[UnitState, ...]  # those that could answer
    is_covered: bool


@dataclass(frozen=True, slots=True)
class NeedRow:
    number: int | None  # None for the units that added on
    name: str
    standing: str
    tone: str
    units: tuple[UnitRow, ...]
    tones: tuple[ToneRow, ...]
    ask_again: Need | None = None


@dataclass(frozen=True, slots=True)
class CallCard:
    call: CallState
    opened: str
    prompt: Prompt | None
    next_at: datetime | None
    next_step: str
    held_until: str
    needs: tuple[NeedRow, ...]
    unanswered: str
    without_channel: tuple[UnitOnCall, ...]
    unaware_of_primary: tuple[UnitOnCall, ...]
    is_short: bool  # some need has nobody even asked
    is_over: bool  # everyone has cleared and nobody is wanted, so it only remains to close it


def call_cards(calls: Iterable[CallState], situation: Situation, now: datetime) -> list[CallCard]:
    """The most urgent first: due prompts, calls with nobody coming, then the nearest deadline."""

    def urgency(card: CallCard) -> tuple[int, datetime]:
        if card.prompt:
            return 0, card.prompt.due_at
        if card.is_short:
            return 1, card.call.opened_at
        if card.next_at:
            return 2, card.next_at
        on_the_way = any(unit.status is Kind.RESPONDING for unit in card.call.units.values())
        rank = 3 if card.call.is_waiting else 4 if on_the_way else 5 + card.is_over
        return rank, card.call.opened_at

    return sorted((call_card(call, situation, now) for call in calls), key=urgency)


def call_card(call: CallState, situation: Situation, now: datetime) -> CallCard:
    clock = situation.roster.clock
    coming = next((one for one in deadlines(call) if one.at > now), None)
    needs = [_need_row(call, need, situation) for need in call.needs.values()]
    if extra := _unit_rows(call, None, situation):
        needs.append(NeedRow(None, "Added on", "", "", extra, ()))
    is_wanted = call.is_waiting or any(row.ask_again for row in needs)
    held = call.held_until if call.held_until and call.held_until > now else None
    return CallCard(
        call=call,
        opened=clock.brief(call.opened_at, now),
        prompt=due_prompt(call, situation, now),
        next_at=coming.at if coming else None,
        next_step="Check" if coming and coming.step and not coming.step.restarts else "Next step",
        held_until=clock.to_the_second(held) if held else "",
        needs=tuple(needs),
        unanswered=listed(unit.label for unit in unanswered(call)),
        without_channel=tuple(without_channel(call)),
        unaware_of_primary=tuple(unaware_of_primary(call)),
        is_short=any(row.tone == "error" or any(u.trouble for u in row.units) for row in needs),
        is_over=not is_wanted and not any(unit.is_on_call for unit in call.units.values()),
    )


def _need_row(call: CallState, need: NeedState, situation: Situation) -> NeedRow:
    missing, uncovered = call.missing(need), call.uncovered(need)
    if need.dropped:
        standing, tone = "dropped", ""
    elif call.turned_back(need):
        standing, tone = "turned back before arriving", "error"
    elif not missing:
        standing, tone = "filled", "success"
    elif uncovered:
        standing, tone = f"UNFILLED: {uncovered} short", "error"
    else:
        standing, tone = f"{need.count - missing} of {need.count} en route", "warning"
    toned = [alert for alert in need.silent if alert.event.kind is Kind.TONE and not need.dropped]
    tones = tuple(_tone_row(alert, need, situation) for alert in toned)
    units = _unit_rows(call, need.number, situation)
    again = need.need if call.turned_back(need) and not call.closed_at else None
    return NeedRow(need.number, need.name, standing, tone, units, tones, again)


def _unit_rows(call: CallState, number: int | None, situation: Situation) -> tuple[UnitRow, ...]:
    primary, rows = call.primary, []
    for unit in (unit for unit in call.units.values() if unit.need == number):
        status = "dispatched" if unit.status is Kind.DISPATCH else unit.status.value
        if unit.status is Kind.RESPONDING and unit.crew is not None:
            status += f" with {unit.crew}"
        if unit.is_en_route and not unit.fills and number is not None:
            status += ", does not fill it"
        state = situation.units.get(unit.id) if unit.is_on_call else None
        code = call.code_for(unit) if unit.status in (Kind.DISPATCH, Kind.RESPONDING) else ""
        marks, trouble = (next_marks(state), _trouble(unit, state)) if state else ((), "")
        if trouble:
            marks = (Mark.DECLINED, *(mark for mark in marks if mark is not Mark.DECLINED))
        rows.append(UnitRow(unit, status, code, trouble, unit is primary, marks))
    return tuple(rows)


def _trouble(unit: UnitOnCall, state: UnitState) -> str:
    """Hours that merely run out are no trouble: the unit stays on its call."""
    staffing = state.staffing.state
    if unit.status is Kind.DISPATCH and staffing in (State.NO_CREW, State.UNDERSTAFFED):
        return staffing
    return staffing if staffing is State.OUT_OF_SERVICE and not unit.arrived else ""


def _tone_row(alert: Alert, need: NeedState, situation: Situation) -> ToneRow:
    vehicles = tuple(
        state
        for unit in situation.roster.units_at(alert.station_id)
        if need.need.capability in unit.capabilities
        and (state := situation.units[unit.id]).can_be_toned_for
    )
    covered = alert.covered_at is not None
    status = "covered" if covered else "toned"
    return ToneRow(alert.station_id, alert.event.label, status, vehicles, covered)
