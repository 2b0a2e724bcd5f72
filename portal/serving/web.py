"""The web process. Its one argument is the descriptor of a socket that is already listening."""

import socket
import sys

import uvicorn

from portal.serving.lifeline import exit_with_parent

if __name__ == "__main__":
    exit_with_parent()
    config = uvicorn.Config(
        "portal.asgi:application",
        lifespan="off",
        ws="none",
        log_config=None,
        access_log=False,  # a signed link must never reach a log
        server_header=False,
        timeout_graceful_shutdown=1,  # streams never end, so there is no waiting for them all
    )
    uvicorn.Server(config).run(sockets=[socket.socket(fileno=int(sys.argv[1]))])
