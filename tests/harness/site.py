"""The real web process, worker and beat, on the database that the test itself is using."""

import os
import shutil

import pytest
import redis
from django.conf import settings
from django.db import connection

from portal.serving import children
from portal.serving.address import answers, listen
from portal.serving.children import Part
from portal.serving.static_files import collect_static
from tests.harness.needs import need_broker
from tests.harness.waiting import wait_until


class Process:
    """A worker or a beat. After `stop()` or `kill()` it can `start()` again."""

    def __init__(self, part, env):
        self._part, self._env = part, env
        self._child = None

    def start(self):
        self._child = children.start(self._part, self._env)

    @property
    def pid(self):
        return self._child.pid

    def stop(self):
        if self._child:
            children.stop([self._child])

    def kill(self):
        self._child.kill()
        self.stop()


class Web(Process):
    """A web process, which comes back at the same `url`."""

    port = 0

    @property
    def url(self):
        return f"http://127.0.0.1:{self.port}"

    def start(self):
        # Only the child keeps the socket, so that a stopped site refuses connections.
        with listen("127.0.0.1", self.port) as listener:
            self.port = listener.getsockname()[1]
            self._child = children.start(self._part, self._env, listener)
            wait_until(lambda: self._child.poll() or answers(listener), "the site answers")
        assert self._child.poll() is None, "The web process could not start."


class Processes:
    def __init__(self, env):
        self.env = env
        self._started = []

    def web(self):
        collect_static()
        return self._start(Web(Part.WEB, self.env))

    def worker(self):
        return self._start(Process(Part.WORKER, self.env))

    def beat(self):
        return self._start(Process(Part.BEAT, self.env))

    def kill_all(self):
        for process in self._started:
            process.kill()

    def _start(self, process):
        self._started.append(process)
        process.start()
        return process


@pytest.fixture
def processes(transactional_db, county):
    """`processes.web()`, `.worker()` and `.beat()` each start one more, and return it."""
    need_broker()
    prefix = settings.CELERY_BROKER_TRANSPORT_OPTIONS.get("global_keyprefix", "")
    started = Processes(
        {
            **os.environ,
            "DJANGO_SETTINGS_MODULE": "tests.harness.settings",
            "TEST_DATABASE": str(connection.settings_dict["NAME"]),
            "TEST_REDIS_PREFIX": prefix,
        }
    )
    yield started
    started.kill_all()
    shutil.rmtree(settings.DATA_DIR / "queue", ignore_errors=True)
    if settings.REDIS_URL:
        with redis.Redis.from_url(settings.REDIS_URL) as client:
            for key in client.scan_iter(f"{prefix}*"):
                client.delete(key)


@pytest.fixture
def site(processes):
    """The test county on a real server: `site.url`, `.stop()`, `.start()` and `.kill()`."""
    return processes.web()
