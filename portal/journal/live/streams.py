"""Streams that hold no thread and no database connection.

A streaming Django view keeps both for as long as it streams. So an ordinary view checks access
and calls `hand_over`, Django finishes that request, and `Streams` keeps the socket.
"""

import asyncio
from collections.abc import Awaitable, Callable, Mapping
from typing import Any

from django.core.handlers.asgi import ASGIRequest
from django.http import HttpRequest, HttpResponse

from portal.accounts.models import User
from portal.journal.live.frames import Feed
from portal.journal.live.hub import Hub
from portal.journal.live.viewers import Viewer, standing_of

Message = Mapping[str, Any]
Receive = Callable[[], Awaitable[Message]]
Send = Callable[[Message], Awaitable[None]]
Application = Callable[[Any, Any, Any], Awaitable[None]]

_VIEWERS = "nextdue.viewers"


def hand_over(request: HttpRequest, feed: Feed) -> HttpResponse:
    """The response that turns this signed-in request into a stream of the feed."""
    user, session_key = request.user, request.session.session_key
    if not (isinstance(request, ASGIRequest) and isinstance(user, User) and session_key):
        return HttpResponse("Live updates need `nextdue serve`.", "text/plain", status=501)
    request.scope[_VIEWERS].append(Viewer(feed, session_key, user.pk, standing_of(user)))
    headers = {"Cache-Control": "no-store", "X-Accel-Buffering": "no"}
    return HttpResponse(content_type="text/event-stream", headers=headers)


class Streams:
    """ASGI middleware, just outside Django."""

    def __init__(self, django: Application) -> None:
        self._django = django
        self._hub = Hub()

    async def __call__(self, scope: dict[str, Any], receive: Receive, send: Send) -> None:
        viewers: list[Viewer] = []

        async def send_or_keep_open(message: Message) -> None:
            if viewers and message["type"] == "http.response.start":
                if message["status"] == 200:
                    headers = [h for h in message["headers"] if h[0].lower() != b"content-length"]
                    message = {**message, "headers": headers}
                else:
                    viewers.clear()
            if not viewers or message["type"] == "http.response.start":
                await send(message)

        await self._django({**scope, _VIEWERS: viewers}, receive, send_or_keep_open)
        if viewers:
            await self._stream(viewers[0], receive, send)

    async def _stream(self, viewer: Viewer, receive: Receive, send: Send) -> None:
        async def end_on_disconnect() -> None:
            while (await receive())["type"] != "http.disconnect":
                pass
            self._hub.leave(viewer)
            viewer.end()

        listening = asyncio.create_task(end_on_disconnect())
        self._hub.join(viewer)
        try:
            while body := await viewer.outbox.get():
                await send({"type": "http.response.body", "body": body, "more_body": True})
            await send({"type": "http.response.body"})
        finally:
            self._hub.leave(viewer)
            listening.cancel()
