from datetime import datetime, timedelta

from portal.journal.models import Pulse

WORKER_SILENT_AFTER = timedelta(seconds=60)


def read_pulse() -> Pulse:
    """Read this before the data that it vouches for, never after."""
    return Pulse.objects.get_or_create(pk=1)[0]


def worker_is_silent(pulse: Pulse, now: datetime) -> bool:
    """The worker has never been heard from, or has missed several heartbeats in a row."""
    return pulse.worker_heard_at is None or now - pulse.worker_heard_at > WORKER_SILENT_AFTER
