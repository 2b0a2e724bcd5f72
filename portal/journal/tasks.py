from django.utils import timezone

from portal.celery import every
from portal.journal.actions import note_heartbeat


@every(seconds=10)
def heartbeat() -> None:
    """Proves beat, the broker, the worker and the database at one stroke."""
    note_heartbeat(now=timezone.now())
