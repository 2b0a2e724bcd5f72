"""A child's end of the pipe that ties it to its parent."""

import os
import signal
import sys
import threading
import time

GRACE_SECONDS = 10


def exit_with_parent() -> None:
    """Stop when standard input closes, as it does however the parent ends, even by `kill -9`."""

    def watch() -> None:
        os.read(sys.stdin.fileno(), 1)
        os.kill(os.getpid(), signal.SIGTERM)
        time.sleep(GRACE_SECONDS)
        os.kill(os.getpid(), signal.SIGKILL)

    threading.Thread(target=watch, name="lifeline", daemon=True).start()
