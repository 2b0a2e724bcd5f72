"""Refuse an oversized request before Django spools it to disk, which it does for anyone."""

from typing import Any

from portal.journal.live.streams import Application, Message, Receive, Send

# Above the 20 MB that an upload may be, so that a near miss gets the form's own answer.
LARGEST_BODY = 25 * 1024 * 1024

_TOO_LARGE = b"That is too much to send at once. Go back, and send files of up to 20 MB in all.\n"


class BodyLimit:
    def __init__(self, application: Application) -> None:
        self._application = application

    async def __call__(self, scope: dict[str, Any], receive: Receive, send: Send) -> None:
        declared = dict(scope["headers"]).get(b"content-length", b"")
        if declared.isdigit() and int(declared) > LARGEST_BODY:
            await _refuse(send)
            return
        received = 0

        async def receive_within_limit() -> Message:
            nonlocal received
            message = await receive()
            received += len(message.get("body", b""))
            if received <= LARGEST_BODY:
                return message
            # Django reads the whole body before it answers, so nothing has been sent yet.
            await _refuse(send)
            return {"type": "http.disconnect"}

        await self._application(scope, receive_within_limit, send)


async def _refuse(send: Send) -> None:
    headers = [(b"content-type", b"text/plain"), (b"content-length", b"%d" % len(_TOO_LARGE))]
    await send({"type": "http.response.start", "status": 413, "headers": headers})
    await send({"type": "http.response.body", "body": _TOO_LARGE})
