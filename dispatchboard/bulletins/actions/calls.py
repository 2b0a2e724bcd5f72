"""The notices that follow from an entry in a call's log, written in the same change."""

from collections import defaultdict
from collections.abc import Sequence

from dispatchboard.bulletins.actions.command_staff import KIND, tell_command_staff
from dispatchboard.bulletins.actions.copies import tell_station
from dispatchboard.bulletins.queries.command_staff import call_topic
from dispatchboard.bulletins.queries.copies import copy_takers
from dispatchboard.bulletins.rules.wording import COPIED, call_located, call_started, station_copy
from dispatchboard.calls.queries.calls import load_call
from dispatchboard.calls.rules.events import Event, Kind
from dispatchboard.models import Call, LogEntry
from portal.journal.actions import Change
from portal.notices.actions import withdraw_notices
from staffing.rules.roster import Roster

_PLACE = {Kind.LOCATION, Kind.CROSS_STREETS}


def pass_on(change: Change, roster: Roster, entry: LogEntry, events: Sequence[Event]) -> None:
    if entry.undoes_id:
        withdraw_notices(change, _topic(entry.undoes_id))
    elif entry.call_id and any(event.kind is Kind.CLOSED for event in events):
        # A copy that is still being retried must not turn a crew out for a call that is over.
        for alert in LogEntry.objects.filter(
            call_id=entry.call_id, events__kind__in=COPIED
        ).distinct():
            withdraw_notices(change, _topic(alert.pk))
    elif entry.call_id:
        own = [event for event in events if event.other_call in (None, entry.call_id)]
        _copy_stations(change, roster, entry.call_id, own, _topic(entry.pk))
        _tell_command(change, roster, entry.call_id, own, _topic(entry.pk))


def _copy_stations(
    change: Change, roster: Roster, call_id: int, events: list[Event], topic: str
) -> None:
    alerts = defaultdict(list)
    for event in events:
        if event.kind in COPIED and event.station_id and event.station_id in roster.stations:
            alerts[event.station_id].append(event)
    if not (takers := copy_takers(list(alerts))):
        return
    call = load_call(call_id, roster)
    for pk, user_ids in takers.items():
        message = station_copy(call, roster.stations[pk].name, alerts[pk], roster.clock)
        tell_station(change, pk, user_ids, message, topic=topic)


def _tell_command(
    change: Change, roster: Roster, call_id: int, events: list[Event], topic: str
) -> None:
    kinds = {event.kind for event in events}
    listed = Call.objects.filter(pk=call_id, call_type__notify_command_staff=True)
    if not (kinds & {Kind.NEED, *_PLACE} and listed.exists()):
        return
    call, link, about = load_call(call_id, roster), f"/board/calls/{call_id}/", call_topic(call_id)
    started = call_started(call, roster.clock)
    if tell_command_staff(change, started, link=link, topic=about, once=about):
        change.record(KIND, f"Notice for command staff: {started.subject}.")
    elif kinds & _PLACE:
        located = call_located(call, roster.clock)
        tell_command_staff(change, located, link=link, topic=topic, needs_acknowledgement=False)


def _topic(entry_id: int) -> str:
    return f"log-entry:{entry_id}"
