from datetime import datetime
from functools import lru_cache

from django.db.models import QuerySet

from dispatchboard.bulletins.queries.command_staff import notices_since
from dispatchboard.bulletins.rules.announcements import PENDING, Standing
from dispatchboard.bulletins.rules.board import (
    Bulletins,
    CommandNotice,
    PendingAnnouncement,
    on_the_board,
)
from dispatchboard.models import Announcement
from portal.journal.models import Pulse
from portal.prepared import prepared
from staffing.rules.periods import DAY


def current_bulletins(now: datetime, pulse: Pulse) -> Bulletins:
    """Two queries after a change. Deadlines are then compared in memory."""
    midnight = now.replace(hour=0, minute=0, second=0, microsecond=0)
    return on_the_board(*_stored(pulse.stamp, midnight - DAY), now)


@lru_cache(maxsize=2)
def _stored(
    stamp: str, since: datetime
) -> tuple[tuple[CommandNotice, ...], tuple[PendingAnnouncement, ...]]:
    return (
        notices_since(since),  # none lasts over a day
        tuple(
            PendingAnnouncement(pk, text, Standing(standing), read_from)
            for pk, text, standing, read_from in _pending()
        ),
    )


@prepared
def _pending() -> QuerySet[Announcement, tuple[int, str, str, datetime]]:
    pending = Announcement.objects.filter(standing__in=PENDING).order_by("id")
    return pending.values_list("id", "text", "standing", "read_from")
