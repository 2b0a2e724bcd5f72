from datetime import datetime

from django.db.models import Exists, OuterRef

from dispatchboard.models import LogEntry


def undone(entry: str = "entry", *, by: datetime | None = None) -> Exists:
    """The entry in this field has been undone or, given `by`, had been at that moment.

    Filter on `~undone()`. For `undone_by=None` PostgreSQL expects one row, and reads every year.
    """
    undos = LogEntry.objects.filter(undoes=OuterRef(entry))
    return Exists(undos.filter(made_at__lte=by) if by else undos)
