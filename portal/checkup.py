"""The fuller check, for a monitor: does any part of the installation need a person?

Anyone may read the answer, so it never quotes an error, an address or a name.
"""

import logging
import os
import threading
import time
from collections.abc import Callable
from datetime import datetime
from functools import partial
from pathlib import Path

import redis
from django.conf import settings
from django.db import Error as DatabaseFailure
from django.db import connection

from portal.backups.schema import is_installed
from portal.journal.queries import read_pulse, worker_is_silent
from portal.notices.queries import delivery_troubles

logger = logging.getLogger(__name__)

OK = "ok"

_PATIENCE_SECONDS = 4

Findings = dict[str, str]


def check_up(now: datetime) -> Findings:
    """For each part, `OK` or what is wrong. A part that hangs is reported and not waited for."""
    findings = {
        "database": "The database does not answer.",
        "broker": "The queue does not answer. The board works, but no job runs.",
        "worker": "Unknown without the database.",
        "outbox": "Unknown without the database.",
    }

    def run(probe: Callable[[], Findings]) -> None:
        try:
            findings.update(probe())
        except (DatabaseFailure, redis.RedisError, OSError) as error:
            logger.error("A health check failed: %s", error)
        finally:
            connection.close()

    threads = [
        threading.Thread(target=run, args=[probe], name="checkup", daemon=True)
        for probe in (partial(_ask_database, now), _ask_broker)
    ]
    deadline = time.monotonic() + _PATIENCE_SECONDS
    for thread in threads:
        thread.start()
    for thread in threads:
        thread.join(deadline - time.monotonic())
    return dict(findings)


def all_is_well(findings: Findings) -> bool:
    return set(findings.values()) == {OK}


def _ask_database(now: datetime) -> Findings:
    if not is_installed():
        return {"database": "It has no tables yet. Run `nextdue serve`, which makes them."}
    # A heartbeat passes through beat, the broker and the worker, and ends as a write.
    is_silent = worker_is_silent(read_pulse(), now)
    return {
        "database": OK,
        "worker": "No heartbeat in the last minute. Check the worker and beat."
        if is_silent
        else OK,
        "outbox": " ".join(delivery_troubles(now)) or OK,
    }


def _ask_broker() -> Findings:
    if settings.REDIS_URL:
        with redis.Redis.from_url(
            settings.REDIS_URL,
            socket_connect_timeout=_PATIENCE_SECONDS,
            socket_timeout=_PATIENCE_SECONDS,
        ) as client:
            client.ping()
        return {"broker": OK}
    queue = Path(settings.DATA_DIR, "queue")
    queue.mkdir(exist_ok=True)
    return {"broker": OK if os.access(queue, os.W_OK) else "The queue's folder is not writable."}
