from datetime import datetime, timedelta

from dispatchboard.models import LogEntry
from portal.accounts.actor import Actor

UNDO_OFFERED_FOR = timedelta(minutes=10)


def newest_entry_id() -> int:
    return LogEntry.objects.values_list("pk", flat=True).last() or 0


def entry_to_undo(by: Actor, now: datetime) -> LogEntry | None:
    """This person's last entry, while it is recent, still stands, and its call is open."""
    recent = LogEntry.objects.filter(user=by.user_id, made_at__gt=now - UNDO_OFFERED_FOR)
    entry = recent.select_related("call", "undone_by").last()
    if entry is None or entry.undoes_id or hasattr(entry, "undone_by"):
        return None
    return None if entry.call and entry.call.closed_at else entry
