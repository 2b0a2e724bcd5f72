"""What is learned about the scene as a call goes on."""

from datetime import datetime

from dispatchboard.calls.actions.logbook import act_on_call
from dispatchboard.calls.rules import scene
from dispatchboard.calls.rules.events import Kind
from dispatchboard.models import LogEntry
from portal.accounts.actor import Actor


def set_details(
    *,
    by: Actor,
    call_id: int,
    location: str | None = None,
    cross_streets: str | None = None,
    channel: str | None = None,
    now: datetime,
    key: str | None = None,
) -> LogEntry:
    """None leaves a detail as it is."""
    given = {Kind.LOCATION: location, Kind.CROSS_STREETS: cross_streets, Kind.CHANNEL: channel}
    details = {kind: text for kind, text in given.items() if text is not None}
    return act_on_call(by, call_id, now, key, lambda call, _: scene.set_details(call, details))


def add_remark(
    *, by: Actor, call_id: int, kind: Kind, text: str, now: datetime, key: str | None = None
) -> LogEntry:
    return act_on_call(by, call_id, now, key, lambda *_: scene.remark(kind, text))


def acknowledge_channel(
    *, by: Actor, call_id: int, unit_id: int, now: datetime, key: str | None = None
) -> LogEntry:
    return act_on_call(by, call_id, now, key, lambda c, _: scene.acknowledge_channel(c, unit_id))


def change_primary(
    *, by: Actor, call_id: int, unit_id: int | None, now: datetime, key: str | None = None
) -> LogEntry:
    return act_on_call(by, call_id, now, key, lambda c, _: scene.change_primary(c, unit_id))


def acknowledge_primary(
    *, by: Actor, call_id: int, unit_id: int, now: datetime, key: str | None = None
) -> LogEntry:
    return act_on_call(by, call_id, now, key, lambda c, _: scene.acknowledge_primary(c, unit_id))


def report_error(
    *, by: Actor, call_id: int, station_id: int, said: str, now: datetime, key: str | None = None
) -> LogEntry:
    """Adds the station. The error waits in the supervisor's queue until it has an `ErrorReview`."""
    return act_on_call(
        by, call_id, now, key, lambda c, s: scene.field_error(c, s, station_id, said)
    )
