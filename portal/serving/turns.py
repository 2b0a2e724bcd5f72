"""Let only a few requests into Django at once, in the order that they came."""

import asyncio
from typing import Any

from portal.journal.live.streams import Application, Message, Receive, Send

# Python runs one thread at a time. With a hundred inside, the one that holds the county's write
# lock gets a hundredth of the time, and all the others wait on it.
AT_ONCE = 8


class Turns:
    """ASGI middleware. A turn lasts from the end of a request's body to the start of its answer,
    so a phone with a poor signal holds up nobody."""

    def __init__(self, django: Application) -> None:
        self._django = django
        self._turns = asyncio.Semaphore(AT_ONCE)

    async def __call__(self, scope: dict[str, Any], receive: Receive, send: Send) -> None:
        has_turn = False

        def give_back() -> None:
            nonlocal has_turn
            if has_turn:
                has_turn = False
                self._turns.release()

        async def receive_then_wait() -> Message:
            nonlocal has_turn
            message = await receive()
            if message["type"] == "http.request" and not message.get("more_body"):
                has_turn = await self._turns.acquire()
            return message

        async def give_back_then_send(message: Message) -> None:
            give_back()
            await send(message)

        try:
            await self._django(scope, receive_then_wait, give_back_then_send)
        finally:
            give_back()
