"""Who is watching, and whether they still may."""

import asyncio
from collections.abc import Collection
from dataclasses import dataclass, field
from datetime import datetime

from django.contrib.sessions.models import Session

from portal.accounts.models import User
from portal.journal.live.frames import Feed, Frame

_BACKLOG = 50


@dataclass(eq=False)
class Viewer:
    feed: Feed
    session_key: str
    user_id: int
    standing: tuple[object, ...]
    shown: Frame | None = None
    outbox: asyncio.Queue[bytes | None] = field(default_factory=asyncio.Queue)

    def send(self, event: bytes) -> None:
        # A page that has stopped reading is cut off. It reconnects, and starts from a whole frame.
        if self.outbox.qsize() < _BACKLOG:
            self.outbox.put_nowait(event)
        else:
            self.end()

    def end(self) -> None:
        while not self.outbox.empty():
            self.outbox.get_nowait()
        self.shown = None
        self.outbox.put_nowait(None)


def standing_of(user: User) -> tuple[object, ...]:
    """If any of this changes, the user's streams end and must be asked for again."""
    return (user.is_active, user.times_disabled, user.role, user.password)


def lapsed(viewers: Collection[Viewer], now: datetime) -> list[Viewer]:
    """Those who have signed out, timed out, or been disabled or changed. Two queries for all."""
    sessions = Session.objects.filter(pk__in={v.session_key for v in viewers}, expire_date__gt=now)
    open_keys = set(sessions.values_list("pk", flat=True))
    users = User.objects.filter(pk__in={viewer.user_id for viewer in viewers})
    standings = {user.pk: standing_of(user) for user in users}
    return [
        viewer
        for viewer in viewers
        if viewer.session_key not in open_keys or standings.get(viewer.user_id) != viewer.standing
    ]
