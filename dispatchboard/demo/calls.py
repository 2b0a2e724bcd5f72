"""Calls under way when the demo opens, one of them about to reach its check."""

from datetime import datetime, timedelta

from dispatchboard.calls.actions.scene import acknowledge_channel, add_remark
from dispatchboard.calls.actions.starting import start_call
from dispatchboard.calls.actions.statuses import mark_unit
from dispatchboard.calls.queries.calls import load_call
from dispatchboard.calls.queries.procedure import current_procedure
from dispatchboard.calls.rules.events import Kind
from dispatchboard.calls.rules.recommending import CallRequest
from dispatchboard.calls.rules.statuses import Mark, UnitWord
from dispatchboard.queries.run_cards import current_run_cards
from portal.accounts.actor import Actor, Route
from portal.accounts.roles import Role
from staffing.queries.roster import current_roster

DISPATCHER = Actor("Demo dispatcher", Role.DISPATCHER, Route.PORTAL)


def run_calls(now: datetime) -> None:
    def ago(minutes: float) -> datetime:
        return now - timedelta(minutes=minutes)

    sick = open_call("Sick person", "0302", "41 Invented Orchard Road", ago(26))
    _mark_all(sick, Mark.RESPONDING, ago(24))
    _mark_all(sick, Mark.ON_SCENE, ago(17))

    alarm = open_call("Fire alarm", "1101", "Invented Feed Mill", ago(9), channel="4")
    for unit_id in _mark_all(alarm, Mark.RESPONDING, ago(8)):
        acknowledge_channel(by=DISPATCHER, call_id=alarm, unit_id=unit_id, now=ago(7))
    _mark_all(alarm, Mark.ON_SCENE, ago(5.5))
    size_up = "Two storeys, nothing showing. Investigating."
    add_remark(by=DISPATCHER, call_id=alarm, kind=Kind.SIZE_UP, text=size_up, now=ago(5))

    open_call("Chest pain", "0101", "12 Invented Court Street", ago(4))


def open_call(name: str, box: str, location: str, at: datetime, channel: str = "") -> int:
    plan, card = current_procedure().find_call_type(name), current_run_cards().by_number[box]
    request = CallRequest(plan, card, location=location, channel=channel)
    return start_call(by=DISPATCHER, request=request, now=at).call_id or 0


def _mark_all(call_id: int, mark: Mark, at: datetime) -> list[int]:
    unit_ids = list(load_call(call_id, current_roster()).units)
    for unit_id in unit_ids:
        mark_unit(by=DISPATCHER, word=UnitWord(unit_id, mark), call_id=call_id, now=at)
    return unit_ids
