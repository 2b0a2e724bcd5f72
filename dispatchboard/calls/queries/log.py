"""A call's log, and the supervisor's queue."""

from dataclasses import dataclass

from django.db.models import Q, QuerySet

from dispatchboard.calls.queries.undone import undone
from dispatchboard.calls.rules.events import ALERTS, Kind
from dispatchboard.models import CallEvent, LogEntry
from staffing.rules.shifts import CountyClock

_EXPLAINED = (*ALERTS, Kind.PASSED_OVER, Kind.UNFILLED)


@dataclass(frozen=True, slots=True)
class LogLine:
    entry: LogEntry
    time: str
    reasons: list[CallEvent]
    is_undone: bool
    can_be_undone: bool


def call_log(call_id: int, clock: CountyClock) -> list[LogLine]:
    """Oldest first, with the reason for each unit and station that was alerted or passed over."""
    events = list(CallEvent.objects.filter(call_id=call_id).order_by("id"))
    elsewhere = Q(pk__in={event.entry_id for event in events})
    entries = list(LogEntry.objects.filter(Q(call_id=call_id) | elsewhere).order_by("id"))
    undone = {entry.undoes_id for entry in entries}
    return [
        LogLine(
            entry,
            clock.to_the_second(entry.made_at),
            [e for e in events if e.entry_id == entry.pk and e.kind in _EXPLAINED],
            is_undone=entry.pk in undone,
            can_be_undone=entry is not entries[0]
            and not entry.undoes_id
            and entry.pk not in undone,
        )
        for entry in entries
    ]


def recommendation_errors() -> QuerySet[CallEvent]:
    errors = CallEvent.objects.filter(~undone(), kind=Kind.FIELD_ERROR)
    return errors.select_related("entry", "call__box", "call__call_type", "review")
