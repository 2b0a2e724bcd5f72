"""A unit's or a station's status, from a dispatcher or from its own officer."""

from datetime import datetime

from django.core.exceptions import PermissionDenied

from dispatchboard.calls.actions.logbook import already_done, log, open_call
from dispatchboard.calls.rules.policy import CHIEF
from dispatchboard.calls.rules.sending import unit_state
from dispatchboard.calls.rules.statuses import Mark, UnitWord, decide_station, decide_unit
from dispatchboard.models import LogEntry
from dispatchboard.queries.away import units_away
from dispatchboard.queries.situation import load_situation
from portal.accounts.actor import Actor
from portal.accounts.roles import Can
from portal.journal.actions import changing
from portal.refusals import Refused
from staffing.queries.agencies import agencies_open_to, agency_open_to


def mark_unit(
    *, by: Actor, word: UnitWord, call_id: int | None, now: datetime, key: str | None = None
) -> LogEntry:
    """With no `call_id`, the word is about the call that the unit is on, if any."""
    with changing(by, now) as change:
        situation = load_situation(change.now)
        state = unit_state(situation, word.unit_id)
        agency_open_to(by, situation.roster, state.unit.agency_id)
        if earlier := already_done(key):
            return earlier
        call_id = call_id or (state.activity.call_id if state.activity else None)
        call = open_call(call_id, situation.roster) if call_id else None
        unasked = call and state.station_id not in call.alerted_stations
        is_chief = by.can(Can.SEE_BOARD) and CHIEF in state.unit.capabilities
        if unasked and not (by.can(Can.DISPATCH) or is_chief):
            raise PermissionDenied("Only the ECC can put a unit on a call it was not alerted for.")
        return log(change, situation.roster, call_id, decide_unit(word, call, situation), key=key)


def mark_unit_off_call(*, by: Actor, word: UnitWord, now: datetime, key: str | None) -> LogEntry:
    """For a button that was drawn for a unit on no call, and must not take it off one."""
    by.require(Can.DISPATCH)
    with changing(by, now) as change:
        if (doing := units_away().get(word.unit_id)) and doing.call_id:
            title = unit_state(load_situation(change.now), word.unit_id).title
            raise Refused(f"{title} has just been sent on call {doing.call_id}.")
        return mark_unit(by=by, word=word, call_id=None, now=change.now, key=key)


def mark_station(
    *, by: Actor, station_id: int, mark: Mark, call_id: int, now: datetime, key: str | None = None
) -> LogEntry:
    with changing(by, now) as change:
        situation = load_situation(change.now)
        own = {agency.id for agency in agencies_open_to(by, situation.roster)}
        housed = {unit.agency_id for unit in situation.roster.units_at(station_id)}
        if not (by.can(Can.DISPATCH) or own & housed):
            raise PermissionDenied("You can answer only for your own stations.")
        if earlier := already_done(key):
            return earlier
        decision = decide_station(station_id, mark, open_call(call_id, situation.roster), situation)
        return log(change, situation.roster, call_id, decision, key=key)
