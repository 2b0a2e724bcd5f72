from datetime import datetime, timedelta
from functools import lru_cache
from typing import Any

from django.db.models import QuerySet

from portal.journal.models import Entry, Pulse
from portal.prepared import prepared

WORKER_SILENT_AFTER = timedelta(seconds=60)
RESTORED = "restored"
DOUBT_AFTER_RESTORE = timedelta(hours=12)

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


def restored_lately(pulse: Pulse, now: datetime) -> datetime | None:
    """When a backup was restored, for as long as the crews that it shows may be out of date."""
    midnight = now.replace(hour=0, minute=0, second=0, microsecond=0)
    at = _last_restored(pulse.setup_stamp, midnight - DOUBT_AFTER_RESTORE)
    return at if at and now - at < DOUBT_AFTER_RESTORE else None


@lru_cache(maxsize=1)
def _last_restored(setup_stamp: str, since: datetime) -> datetime | None:
    restores = Entry.objects.filter(kind=RESTORED, made_at__gte=since).order_by("made_at")
    return restores.values_list("made_at", flat=True).last()
