"""Work that no request may wait for, such as a word to Redis."""

import threading
from collections.abc import Callable
from functools import cache


def run_soon(errand: Callable[[], None]) -> None:
    """On a thread of its own. Asked for many times while it is busy, it runs once more."""
    _pending(errand).set()


@cache
def _pending(errand: Callable[[], None]) -> threading.Event:
    pending = threading.Event()

    def run() -> None:
        while pending.wait():
            pending.clear()
            errand()

    threading.Thread(target=run, name=errand.__name__, daemon=True).start()
    return pending
