"""The dispatcher's own changes to a running call."""

from datetime import datetime

from dispatchboard.calls.actions.logbook import act_on_call
from dispatchboard.calls.rules import changes
from dispatchboard.calls.rules.policy import Wanted
from dispatchboard.models import LogEntry
from portal.accounts.actor import Actor


def send_unit(
    *,
    by: Actor,
    call_id: int,
    unit_id: int,
    need: int | None = None,
    instead_of: int | None = None,
    now: datetime,
    key: str | None = None,
) -> LogEntry:
    """Raises `Unavailable`, which names the next due, if someone else got there first."""
    return act_on_call(
        by, call_id, now, key, lambda c, s: changes.send_unit(c, s, unit_id, need, instead_of)
    )


def tone_station(
    *,
    by: Actor,
    call_id: int,
    station_id: int,
    need: int | None = None,
    now: datetime,
    key: str | None = None,
) -> LogEntry:
    return act_on_call(
        by, call_id, now, key, lambda c, s: changes.tone_station(c, s, station_id, need)
    )


def add_need(
    *, by: Actor, call_id: int, wanted: Wanted, now: datetime, key: str | None = None
) -> LogEntry:
    return act_on_call(by, call_id, now, key, lambda c, s: changes.add_need(c, s, wanted))


def drop_need(
    *, by: Actor, call_id: int, need: int, now: datetime, key: str | None = None
) -> LogEntry:
    return act_on_call(by, call_id, now, key, lambda call, _: changes.drop_need(call, need))


def cancel_unanswered(
    *, by: Actor, call_id: int, now: datetime, key: str | None = None
) -> LogEntry:
    return act_on_call(by, call_id, now, key, changes.cancel_unanswered)


def close_call(*, by: Actor, call_id: int, now: datetime, key: str | None = None) -> LogEntry:
    return act_on_call(by, call_id, now, key, lambda call, _: changes.close(call))
