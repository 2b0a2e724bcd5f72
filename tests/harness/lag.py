"""`TEST_LAG=1` makes each job, answer, push and delivery late by up to a second, to find races."""

import os
import random
import threading
import time

from celery.signals import task_prerun
from django.core.signals import request_finished, request_started
from django.db.backends.signals import connection_created

LAG_SECONDS = float(os.environ.get("TEST_LAG", "0"))


def lag(chance=0.5, **signal):
    if random.random() < chance:
        time.sleep(random.uniform(0, LAG_SECONDS))


def _late_query(execute, *arguments):
    lag(chance=0.1)
    return execute(*arguments)


def _lag_pushes_and_deliveries(connection, **signal):
    is_theirs = threading.current_thread().name.startswith(("hub", "courier"))
    if is_theirs and _late_query not in connection.execute_wrappers:
        connection.execute_wrappers.append(_late_query)


def lag_this_process():
    for signal in (request_started, request_finished, task_prerun):
        signal.connect(lag)
    connection_created.connect(_lag_pushes_and_deliveries)
