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

_ONLY_FOR_PYTEST = ("DJANGO_ALLOW_ASYNC_UNSAFE", "PYTEST_CURRENT_TEST")


class Process:
    """A worker or a beat. After `stop()` or `kill()` it can `start()` again."""

    def __init__(self, part, env):
        self._part, self.env = part, env
        self._child = None

    def start(self):
        self._child = children.start(self._part, self.env)

    @property
    def pid(self):
        return self._child.pid

    @property
    def is_running(self):
        return self._child is not None and self._child.poll() is None

    def stop(self):
        if self._child:
            children.stop([self._child])

    def kill(self):
        if self._child:
            self._child.kill()
        self.stop()


class Web(Process):
    """A web process, which comes back at the same `url`."""

    def __init__(self, env):
        super().__init__(Part.WEB, env)
        self.port = 0

    @property
    def url(self):
        return f"http://127.0.0.1:{self.port}"

    def start(self):
        collect_static()
        # Only the child keeps the socket, so that a stopped site refuses connections.
        with listen("127.0.0.1", self.port) as listener:
            self.port = listener.getsockname()[1]
            self._child = children.start(self._part, self.env, listener)
            wait_until(lambda: self._child.poll() or answers(listener), "the site answers")
        assert self.is_running, "The web process could not start."


class Processes:
    def __init__(self, env):
        self.env = env
        self._started = []

    def web(self):
        return self._start(Web(self.env))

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


def _redis_prefix():
    return settings.CELERY_BROKER_TRANSPORT_OPTIONS.get("global_keyprefix", "")


def _environment():
    return {
        **{name: value for name, value in os.environ.items() if name not in _ONLY_FOR_PYTEST},
        "DJANGO_SETTINGS_MODULE": "tests.harness.settings",
        "TEST_DATABASE": str(connection.settings_dict["NAME"]),
        "TEST_REDIS_PREFIX": _redis_prefix(),
    }


@pytest.fixture
def processes(transactional_db, county):
    """`processes.web()`, `.worker()` and `.beat()` each start one more, and return it."""
    need_broker()
    started = Processes(_environment())
    yield started
    started.kill_all()
    shutil.rmtree(settings.DATA_DIR / "queue", ignore_errors=True)
    if settings.REDIS_URL:
        with redis.Redis.from_url(settings.REDIS_URL) as client:
            for key in client.scan_iter(f"{_redis_prefix()}*"):
                client.delete(key)


@pytest.fixture(scope="session")
def standing_web(django_db_setup):
    """One web process can serve test after test, since each county has new stamps."""
    web = Web(_environment())
    yield web
    web.kill()


@pytest.fixture
def site(standing_web, processes):
    """The test county on a real server: `site.url`, `.stop()`, `.start()` and `.kill()`."""
    if processes.env != standing_web.env:
        return processes.web()
    if not standing_web.is_running:
        standing_web.port = 0  # another process may have taken its last one
        standing_web.start()
    return standing_web
