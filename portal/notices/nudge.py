"""Ask a worker to deliver now, without waiting for the broker. A lost nudge costs one sweep."""

import logging
import threading
from functools import cache

from portal.celery import app

logger = logging.getLogger(__name__)

_TASK = "portal.notices.tasks.deliver_notices"


def nudge() -> None:
    _publisher().set()


@cache
def _publisher() -> threading.Event:
    pending = threading.Event()

    def run() -> None:
        while pending.wait():
            pending.clear()
            try:
                with app.connection_for_write() as broker:
                    app.send_task(_TASK, connection=broker, retry=False, ignore_result=True)
            except Exception as error:  # each transport has errors of its own
                logger.info("Could not ask the worker to deliver: %s", error)

    threading.Thread(target=run, name="nudge", daemon=True).start()
    return pending
