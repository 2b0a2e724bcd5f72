from collections.abc import Sequence
from datetime import datetime, timedelta

from django.db.models import Q

from dispatchboard.calls.queries.undone import undone
from dispatchboard.models import LogEntry, UnitActivity
from portal.accounts.actor import Actor
from staffing.rules.roster import RosterUnit

UNDO_OFFERED_FOR = timedelta(minutes=10)


def newest_entry_id() -> int:
    return LogEntry.objects.values_list("pk", flat=True).last() or 0


def entry_to_undo(by: Actor, units: Sequence[RosterUnit], now: datetime) -> LogEntry | None:
    """This person's last entry for these units or their stations, while it is recent, still
    stands, its call is open, and nobody has moved its units since."""
    ids, stations = [unit.id for unit in units], {unit.station_id for unit in units}
    moved = Q(began__unit__in=ids) | Q(ended__unit__in=ids)
    answered = Q(events__unit__in=ids) | Q(events__unit=None, events__station__in=stations)
    recent = LogEntry.objects.filter(user=by.user_id, made_at__gt=now - UNDO_OFFERED_FOR)
    entry = recent.filter(moved | answered).select_related("call", "undone_by").last()
    if entry is None or entry.undoes_id or hasattr(entry, "undone_by"):
        return None
    is_closed = entry.call and entry.call.closed_at
    return None if is_closed or later_move(entry) else entry


def later_move(entry: LogEntry) -> LogEntry | None:
    """The newest entry that still stands and has moved a unit since this one moved it."""
    units = UnitActivity.objects.filter(Q(begun_by=entry) | Q(ended_by=entry)).values("unit")
    later = LogEntry.objects.filter(~undone("pk"), pk__gt=entry.pk, undoes=None)
    return later.filter(Q(began__unit__in=units) | Q(ended__unit__in=units)).last()
