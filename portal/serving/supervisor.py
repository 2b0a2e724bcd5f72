"""Keeps each part running until told to stop."""

import logging
import signal
import socket
import time
from collections.abc import Collection, Mapping
from contextlib import ExitStack
from typing import Self

from portal.serving import children
from portal.serving.children import Child, Part

logger = logging.getLogger(__name__)

_LOOK_SECONDS = 0.2
# A part that cannot start at all is tried no more often than this.
_BETWEEN_STARTS_SECONDS = 3


class Supervisor:
    """Entering starts the parts, and leaving stops them. Ctrl-C and SIGTERM set `stopping`."""

    def __init__(
        self, parts: Collection[Part], env: Mapping[str, str], listener: socket.socket | None
    ) -> None:
        self.stopping = False
        self._parts, self._env, self._listener = parts, env, listener
        self._children: dict[Part, Child] = {}
        self._started_at: dict[Part, float] = {}

    def __enter__(self) -> Self:
        with ExitStack() as undo:
            for number in (signal.SIGINT, signal.SIGTERM):
                undo.callback(signal.signal, number, signal.signal(number, self._on_signal))
            undo.callback(children.stop, self._children.values())
            for part in self._parts:
                self._start(part)
            self._undo = undo.pop_all()
        return self

    def __exit__(self, *exception: object) -> None:
        self._undo.close()

    def is_running(self, part: Part) -> bool:
        return self._children[part].poll() is None

    def keep_running(self) -> None:
        while not self.stopping:
            for part, child in self._children.items():
                age = time.monotonic() - self._started_at[part]
                if not self.is_running(part) and age >= _BETWEEN_STARTS_SECONDS:
                    logger.error(
                        "The %s process ended (%s). Starting it again.", part, child.returncode
                    )
                    children.stop([child])
                    self._start(part)
            time.sleep(_LOOK_SECONDS)

    def _start(self, part: Part) -> None:
        self._children[part] = children.start(part, self._env, self._listener)
        self._started_at[part] = time.monotonic()

    def _on_signal(self, *signal_and_frame: object) -> None:
        self.stopping = True
