from datetime import datetime
from functools import lru_cache

from dispatchboard.bulletins.queries.command_staff import command_notices, with_receipts
from dispatchboard.bulletins.rules.announcements import PENDING, Standing
from dispatchboard.bulletins.rules.board import (
    Bulletins,
    CommandNotice,
    PendingAnnouncement,
    on_the_board,
)
from dispatchboard.models import Announcement
from portal.journal.models import Pulse
from staffing.rules.periods import DAY


def current_bulletins(now: datetime, pulse: Pulse) -> Bulletins:
    """Two queries after a change. Deadlines are then compared in memory."""
    midnight = now.replace(hour=0, minute=0, second=0, microsecond=0)
    return on_the_board(*_stored(pulse.stamp, midnight - DAY), now)


@lru_cache(maxsize=2)
def _stored(
    stamp: str, since: datetime
) -> tuple[tuple[CommandNotice, ...], tuple[PendingAnnouncement, ...]]:
    pending = Announcement.objects.filter(standing__in=PENDING).order_by("id")
    return (
        with_receipts(command_notices().filter(made_at__gte=since)),  # none lasts over a day
        tuple(
            PendingAnnouncement(one.pk, one.text, Standing(one.standing), one.read_from)
            for one in pending
        ),
    )
