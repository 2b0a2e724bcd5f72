"""Celery, for what must happen unasked.

The county's zone and shift starts are in the database, so beat knows nothing of them. It only
ticks, and each job finds its own work. A tick that is lost, late or doubled changes nothing.
"""

import os
from collections.abc import Callable
from datetime import UTC, datetime

from celery import Celery

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "portal.settings")
# Django's checks load every view, which a worker has no use for.
os.environ.setdefault("CELERY_SKIP_CHECKS", "1")

Job = Callable[[], None]

_LONG_AGO = datetime(2000, 1, 1, tzinfo=UTC)

app = Celery("nextdue")
app.config_from_object("django.conf:settings", namespace="CELERY")
app.autodiscover_tasks()


def every(*, seconds: int) -> Callable[[Job], Job]:
    """Make this a task that beat sends as soon as it starts, and then at this interval."""

    def schedule(job: Job) -> Job:
        name = f"{job.__module__}.{job.__name__}"
        app.conf.beat_schedule[name] = {
            "task": name,
            "schedule": seconds,
            "last_run_at": _LONG_AGO,
            # A worker that was stopped drops the ticks that it missed: one run catches up.
            "options": {"expires": 3 * seconds},
        }
        return app.task(name=name)(job)

    return schedule
