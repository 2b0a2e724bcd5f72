from datetime import datetime, timedelta
from typing import Any

from django.db.models import QuerySet

from portal.journal.models import Pulse
from portal.prepared import prepared

WORKER_SILENT_AFTER = timedelta(seconds=60)

_FIELDS = [field.name for field in Pulse._meta.fields]


@prepared
def _row() -> QuerySet[Pulse, tuple[Any, ...]]:
    return Pulse.objects.values_list(*_FIELDS)


@prepared
def _row_locked() -> QuerySet[Pulse, tuple[Any, ...]]:
    return Pulse.objects.select_for_update().values_list(*_FIELDS)


def read_pulse() -> Pulse:
    """Read this before the data that it vouches for, never after."""
    return _pulse(_row()) or Pulse.objects.get_or_create(pk=1)[0]


def lock_pulse() -> Pulse:
    """Waits for any other change to commit."""
    return _pulse(_row_locked()) or Pulse.objects.select_for_update().get_or_create(pk=1)[0]


def _pulse(rows: list[tuple[Any, ...]]) -> Pulse | None:
    return Pulse(**dict(zip(_FIELDS, rows[0], strict=True))) if rows else None


def worker_is_silent(pulse: Pulse, now: datetime) -> bool:
    """The worker has never been heard from, or has missed several heartbeats in a row."""
    return pulse.worker_heard_at is None or now - pulse.worker_heard_at > WORKER_SILENT_AFTER
