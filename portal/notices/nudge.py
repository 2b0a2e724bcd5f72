"""Ask a worker to deliver now, without waiting for the broker. A lost nudge costs one sweep."""

import logging

from portal.celery import app
from portal.errands import run_soon

logger = logging.getLogger(__name__)

_TASK = "portal.notices.tasks.deliver_notices"


def nudge() -> None:
    run_soon(_ask_the_worker)


def _ask_the_worker() -> None:
    try:
        with app.connection_for_write() as broker:
            app.send_task(_TASK, connection=broker, retry=False, ignore_result=True)
    except Exception as error:  # each transport has errors of its own
        logger.info("Could not ask the worker to deliver: %s", error)
