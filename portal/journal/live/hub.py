"""The watcher: looks at each feed when woken and several times a second, and tells its viewers."""

import asyncio
import logging
from collections.abc import Collection
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from contextvars import Context
from dataclasses import dataclass
from datetime import datetime

from django.db import connection
from django.utils import timezone

from portal.journal import wake
from portal.journal.live.frames import Feed, Frame, event
from portal.journal.live.viewers import Viewer, lapsed

logger = logging.getLogger(__name__)

LOOK_SECONDS = 0.25
BEAT_SECONDS = 2


@dataclass(frozen=True, slots=True)
class _Look:
    now: datetime
    frames: dict[Feed, Frame]
    lapsed: list[Viewer]


class Hub:
    """Holds one thread and one database connection, however many pages are open."""

    def __init__(self) -> None:
        self._viewers: set[Viewer] = set()
        self._woken = asyncio.Event()
        self._thread = ThreadPoolExecutor(1, "hub")
        self._watcher: asyncio.Task[None] | None = None

    def join(self, viewer: Viewer) -> None:
        self._viewers.add(viewer)
        self._woken.set()
        if self._watcher is None:
            # It outlives the request that happens to start it, so it takes none of its context.
            self._watcher = asyncio.create_task(self._watch(), context=Context())

    def leave(self, viewer: Viewer) -> None:
        self._viewers.discard(viewer)

    async def _watch(self) -> None:
        loop = asyncio.get_running_loop()
        wake.listen(lambda: loop.call_soon_threadsafe(self._woken.set))
        next_beat = 0.0
        while True:
            with suppress(TimeoutError):
                await asyncio.wait_for(self._woken.wait(), LOOK_SECONDS if self._viewers else None)
            self._woken.clear()
            if not (viewers := list(self._viewers)):
                continue
            if beat := loop.time() >= next_beat:
                next_beat = loop.time() + BEAT_SECONDS
            began = loop.time()
            try:
                look = await loop.run_in_executor(self._thread, _look, viewers, beat)
            except Exception:
                # No beat goes out, so every page will soon say that it is stale.
                logger.exception("Could not read the board for open pages")
                await asyncio.sleep(BEAT_SECONDS)
            else:
                self._tell(viewers, look, beat)
                # In a rush of reports, leave them half the time. The next look covers them all.
                await asyncio.sleep(min(loop.time() - began, LOOK_SECONDS))

    def _tell(self, viewers: Collection[Viewer], look: _Look, beat: bool) -> None:
        for viewer in look.lapsed:
            self.leave(viewer)
            viewer.end()
        events: dict[tuple[int, int], bytes] = {}
        for viewer in self._viewers.intersection(viewers):
            frame, since = look.frames[viewer.feed], viewer.shown
            if beat or frame is not since:
                step = (id(since), id(frame))
                if step not in events:
                    events[step] = event(frame, look.now, since=since)
                viewer.shown = frame
                viewer.send(events[step])


def _look(viewers: Collection[Viewer], check_viewers: bool) -> _Look:
    now = timezone.now()
    try:
        frames = {feed: feed(now) for feed in {viewer.feed for viewer in viewers}}
        return _Look(now, frames, lapsed(viewers, now) if check_viewers else [])
    except Exception:
        connection.close()
        # After a restart the whole pool is dead. A request would find that out one connection at
        # a time, pausing after each, and give up on a database that is back.
        if pool := getattr(connection, "pool", None):
            pool.check()
        raise
