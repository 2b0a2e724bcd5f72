"""The web process. Its one argument is the descriptor of a socket that is already listening."""

import asyncio
import gc
import socket
import sys

import uvicorn
from django.conf import settings
from django.urls import resolve

from portal.serving.lifeline import exit_with_parent

_FINISH_REQUESTS_SECONDS = 1


class Server(uvicorn.Server):
    async def shutdown(self, sockets: list[socket.socket] | None = None) -> None:
        # Streams never end by themselves. Hung up on, they end quietly, where uvicorn's own time
        # limit would log a traceback for each open board.
        asyncio.get_running_loop().call_later(_FINISH_REQUESTS_SECONDS, self._hang_up)
        await super().shutdown(sockets)

    def _hang_up(self) -> None:
        for connection in list(self.server_state.connections):
            connection.transport.abort()


if __name__ == "__main__":
    exit_with_parent()
    config = uvicorn.Config(
        "portal.asgi:application",
        lifespan="off",
        ws="none",
        log_config=None,
        access_log=False,  # a signed link must never reach a log
        server_header=False,
        forwarded_allow_ips=settings.TRUSTED_PROXIES,
        timeout_graceful_shutdown=_FINISH_REQUESTS_SECONDS + 2,
    )
    config.load()
    resolve("/")  # loads every view now, so that no dispatcher's request has to
    gc.freeze()  # or each full collection pauses every request while it walks all that was loaded
    Server(config).run(sockets=[socket.socket(fileno=int(sys.argv[1]))])
