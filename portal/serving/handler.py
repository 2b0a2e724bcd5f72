"""Django on a few standing threads, behind an event loop that does all the waiting on sockets.

Every view is synchronous. Django's own ASGI handler would give each request a new thread and a
new database connection, and cross between that thread and the loop for each middleware: several
times the cost of the request itself.
"""

import asyncio
from concurrent.futures import ThreadPoolExecutor
from typing import IO, Any

from asgiref.typing import ASGIReceiveCallable, ASGISendCallable, Scope
from django.core import signals
from django.core.exceptions import RequestAborted
from django.core.handlers.asgi import ASGIHandler
from django.http.response import HttpResponseBase

# Python runs one thread at a time. With a hundred inside, the one that holds the county's write
# lock gets a hundredth of the time, and all the others wait on it.
THREADS = 8
# A request that is answered sooner is carried out even if its phone has lost the signal.
PATIENCE_SECONDS = 5.0


class ThreadedHandler(ASGIHandler):
    """A request has a thread from the end of its body to the start of its answer, so a phone with
    a poor signal holds up nobody. Requests get threads in the order that they came."""

    def __init__(self) -> None:
        self.load_middleware(is_async=False)
        self._threads = ThreadPoolExecutor(THREADS, "request")

    async def __call__(
        self, scope: Scope, receive: ASGIReceiveCallable, send: ASGISendCallable
    ) -> None:
        try:
            body = await self.read_body(receive)
        except RequestAborted:
            return
        answer = asyncio.get_running_loop().run_in_executor(
            self._threads, self._answer, scope, body
        )
        await asyncio.wait([answer], timeout=PATIENCE_SECONDS)
        if not answer.done():
            hung_up = asyncio.ensure_future(receive())
            either: list[asyncio.Future[Any]] = [answer, hung_up]
            await asyncio.wait(either, return_when=asyncio.FIRST_COMPLETED)
            hung_up.cancel()
        # If it has yet to get a thread, it now never will. So no queue builds up behind a dead
        # database, and nothing is done long after its sender was told that it was not confirmed.
        if not answer.cancel():
            await self.send_response(answer.result(), send)

    def _answer(self, scope: Any, body: IO[bytes]) -> HttpResponseBase:
        with body:
            signals.request_started.send(type(self), scope=scope)
            request, refusal = self.create_request(scope, body)
            response = self.get_response(request) if request else refusal
            assert response is not None
            # Here, since it gives back this thread's connection. So no view may stream.
            response.close()
            return response
