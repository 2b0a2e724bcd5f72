"""How a decision is saved: the log, the events, the units' activities and the journal together."""

from collections.abc import Callable, Mapping
from datetime import datetime

from dispatchboard.bulletins.actions.calls import pass_on
from dispatchboard.calls.queries.calls import load_call
from dispatchboard.calls.rules.events import Decision, Kind
from dispatchboard.calls.rules.state import CallState
from dispatchboard.models import Call, CallEvent, LogEntry, UnitActivity
from dispatchboard.models.calls import EVENT_FIELDS
from dispatchboard.queries.situation import load_situation
from dispatchboard.rules.activity import Activity
from dispatchboard.rules.availability import Situation
from portal.accounts.actor import Actor
from portal.accounts.roles import Can
from portal.journal.actions import Change, changing
from portal.refusals import Refused
from staffing.rules.roster import Roster

Decide = Callable[[CallState, Situation], Decision]


def already_done(key: str | None) -> LogEntry | None:
    return LogEntry.objects.filter(key=key).first() if key else None


def open_call(call_id: int, roster: Roster) -> CallState:
    call = load_call(call_id, roster)
    if call.closed_at:
        raise Refused(f"Call {call.id} was closed at {roster.clock.hhmm(call.closed_at)}.")
    return call


def act_on_call(
    by: Actor, call_id: int, now: datetime, key: str | None, decide: Decide
) -> LogEntry:
    """A dispatcher's action: decided under the lock, from the county as it then stands."""
    by.require(Can.DISPATCH)
    with changing(by, now) as change:
        if earlier := already_done(key):
            return earlier
        situation = load_situation(change.now)
        decision = decide(open_call(call_id, situation.roster), situation)
        return log(change, situation.roster, call_id, decision, key=key)


def log(
    change: Change,
    roster: Roster,
    call_id: int | None,
    decision: Decision,
    *,
    key: str | None,
    undoes: LogEntry | None = None,
) -> LogEntry:
    entry = LogEntry.objects.create(
        call_id=call_id,
        text=decision.text,
        cautions="\n".join(decision.cautions),
        due_at=decision.due_at,
        key=key,
        undoes=undoes,
        **change.credit,
    )
    CallEvent.objects.bulk_create(
        CallEvent(
            entry=entry,
            call_id=event.other_call or call_id or 0,
            **{name: getattr(event, name) for name in EVENT_FIELDS},
        )
        for event in decision.events
    )
    if call_id and any(event.kind is Kind.CLOSED for event in decision.events):
        Call.objects.filter(pk=call_id).update(closed_at=change.now)
    _move(decision.moves, entry)
    _journal(change, roster, call_id, decision)
    pass_on(change, roster, entry, decision.events)
    return entry


def _move(moves: Mapping[int, Activity | None], entry: LogEntry) -> None:
    now = entry.made_at
    UnitActivity.objects.filter(unit_id__in=list(moves), ends=None).update(ends=now, ended_by=entry)
    UnitActivity.objects.bulk_create(
        UnitActivity(
            unit_id=unit_id,
            status=activity.status,
            call_id=activity.call_id,
            left_quarters=activity.left_quarters,
            starts=now,
            begun_by=entry,
        )
        for unit_id, activity in moves.items()
        if activity
    )


def _journal(change: Change, roster: Roster, call_id: int | None, decision: Decision) -> None:
    """The entry itself, and a line under each unit that it moved, so that a search finds it."""
    text = f"Call {call_id}: {decision.text}" if call_id else decision.text
    units = [roster.units[pk] for pk in decision.moves if pk in roster.units]
    if len(units) != 1:
        change.record("call", text)
    for unit in units:
        own = f"{unit.title()} {decision.moves[unit.id] or 'in quarters'}."
        said = text if len(units) == 1 else own
        change.record("unit status", said, agency_id=unit.agency_id, unit_id=unit.id)
