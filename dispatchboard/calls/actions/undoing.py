"""Undo a wrong entry. The log keeps both."""

from dataclasses import replace
from datetime import datetime

from django.core.exceptions import PermissionDenied

from dispatchboard.calls.actions.logbook import already_done, log, open_call
from dispatchboard.calls.queries.own_entries import later_move
from dispatchboard.calls.queries.undone import undone
from dispatchboard.calls.rules.events import Decision, Kind
from dispatchboard.models import Call, CallEvent, LogEntry
from dispatchboard.queries.situation import load_situation
from dispatchboard.rules.activity import Activity
from dispatchboard.rules.availability import Situation
from portal.accounts.actor import Actor
from portal.accounts.roles import Can
from portal.journal.actions import changing
from portal.refusals import Refused
from staffing.queries.agencies import agency_open_to


def undo(*, by: Actor, entry_id: int, now: datetime, key: str | None = None) -> LogEntry:
    """The ECC can undo any entry, and an officer their own, while nothing later rests on it."""
    with changing(by, now) as change:
        entry = LogEntry.objects.filter(pk=entry_id).first()
        if entry is None:
            raise Refused("There is no such entry.")
        if not (by.can(Can.DISPATCH) or (by.user_id and entry.user_id == by.user_id)):
            raise PermissionDenied("You can undo only your own entries.")
        if earlier := already_done(key):
            return earlier
        situation = load_situation(change.now)
        _check_log(entry, situation)
        moves = _moves_back(by, entry, situation)
        for unit_id in moves.keys() & situation.units.keys():
            agency_open_to(by, situation.roster, situation.roster.units[unit_id].agency_id)
        decision = Decision(f"Undid “{entry.text}”", moves=moves)
        return log(change, situation.roster, entry.call_id, decision, key=key, undoes=entry)


def _check_log(entry: LogEntry, situation: Situation) -> None:
    if entry.undoes_id:
        raise Refused("An undo cannot be undone. Make the entry again.")
    if LogEntry.objects.filter(undoes=entry).exists():
        raise Refused("That has already been undone.")
    if entry.call_id is None:
        return
    if not LogEntry.objects.filter(call_id=entry.call_id, pk__lt=entry.pk).exists():
        raise Refused("The start of a call cannot be undone. Close the call instead.")
    events = list(entry.events.all())
    if any(event.kind == Kind.CLOSED for event in events):
        Call.objects.filter(pk=entry.call_id).update(closed_at=None)
        return
    for call_id in {entry.call_id, *(event.call_id for event in events)}:
        open_call(call_id, situation.roster)
    later = CallEvent.objects.filter(~undone(), call_id=entry.call_id, entry__gt=entry)
    for event in events:
        rests_on_it = {
            Kind.NEED: later.filter(kind=Kind.NEED) | later.filter(need=event.need),
            Kind.STEP: later.filter(kind=Kind.STEP, need=event.need),
        }.get(Kind(event.kind))
        if rests_on_it is not None and (blocker := rests_on_it.last()):
            raise Refused(f"A later entry rests on it: “{blocker.entry.text}” Undo that first.")


def _moves_back(by: Actor, entry: LogEntry, situation: Situation) -> dict[int, Activity | None]:
    before = {row.unit_id: row.activity for row in entry.ended.all()}
    after = {row.unit_id: row.activity for row in entry.began.all()}
    moves = {unit_id: before.get(unit_id) for unit_id in {*before, *after}}
    rest = {pk: doing for pk, doing in situation.activities.items() if pk not in moves}
    way_out = "Undo that first." if by.can(Can.DISPATCH) else "Phone the ECC to put it right."
    for unit_id in sorted(moves.keys() & situation.units.keys()):
        state = situation.units[unit_id]
        if state.activity != after.get(unit_id):
            doing = state.activity or "in quarters"
            raise Refused(f"{state.title} has moved on since ({doing}). {way_out}")
        leaves_again = before.get(unit_id) and unit_id not in after
        if leaves_again and replace(situation, activities=rest).crew_is_out(state.unit):
            raise Refused(f"The crew of {state.title} has since gone out with another unit.")
    # The same status is not enough: a unit may have left it and come back to it.
    if blocker := later_move(entry):
        raise Refused(f"A later entry rests on it: “{blocker.text}” {way_out}")
    return moves
