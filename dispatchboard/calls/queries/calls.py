from collections import defaultdict
from collections.abc import Iterable
from datetime import datetime
from functools import lru_cache
from typing import Any

from django.db.models import QuerySet
from pydantic import TypeAdapter

from dispatchboard.calls.queries.undone import undone
from dispatchboard.calls.rules.events import Event, Kind
from dispatchboard.calls.rules.playing import play
from dispatchboard.calls.rules.state import CallState, Terms
from dispatchboard.models import Call, CallEvent
from dispatchboard.models.calls import EVENT_FIELDS
from dispatchboard.rules.availability import Situation
from portal.prepared import prepared
from portal.refusals import Refused
from staffing.rules.roster import Roster

#: Turns `Terms` into what `Call.terms` stores, and back. A new field needs a default.
TERMS = TypeAdapter(Terms)

_Row = tuple[Any, ...]


def load_calls(
    calls: QuerySet[Call], roster: Roster, known_at: datetime | None = None
) -> list[CallState]:
    """Each call's state from its events, leaving out those that were undone. Two queries.

    With `known_at`, events and undos made after that moment are left out.
    """
    return _played(list(_openings(calls)), _standing_events(calls, known_at), roster)


def load_call(call_id: int, roster: Roster) -> CallState:
    for call in load_calls(Call.objects.filter(pk=call_id), roster):
        return call
    raise Refused(f"There is no call {call_id}.", field="call")


@lru_cache(maxsize=2)
def open_calls(situation: Situation) -> tuple[CallState, ...]:
    """Read once for each situation, and shared: do not change them."""
    return tuple(_played(_open_calls(), _open_calls_events(), situation.roster))


def _openings(calls: QuerySet[Call]) -> QuerySet[Call, _Row]:
    return calls.order_by("id").values_list("id", "opened_at", "terms")


def _standing_events(calls: QuerySet[Call], known_at: datetime | None) -> QuerySet[CallEvent, _Row]:
    standing = CallEvent.objects.filter(~undone(by=known_at), call__in=calls).order_by("id")
    if known_at:
        standing = standing.filter(entry__made_at__lte=known_at)
    return standing.values_list("call_id", "entry__made_at", *EVENT_FIELDS)


_open_calls = prepared(lambda: _openings(Call.objects.filter(closed_at=None)))
_open_calls_events = prepared(lambda: _standing_events(Call.objects.filter(closed_at=None), None))


def _played(openings: list[_Row], event_rows: Iterable[_Row], roster: Roster) -> list[CallState]:
    events = defaultdict(list)
    for call_id, at, kind, *rest in event_rows:
        events[call_id].append((at, Event(Kind(kind), *rest)))
    return [
        play(CallState(pk, opened_at, TERMS.validate_python(terms)), events[pk], roster)
        for pk, opened_at, terms in openings
    ]
