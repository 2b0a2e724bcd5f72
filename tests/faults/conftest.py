import tempfile

import pytest
from django.contrib.contenttypes.models import ContentType
from django.core.management import call_command
from django.db import ConnectionHandler, connections

from tests.county import build_county
from tests.faults.proxy import Proxy
from tests.faults.servers import PrivatePostgres, PrivateRedis


@pytest.fixture
def private_redis(processes, tmp_path):
    """The broker of every process that the test starts from now on."""
    server = PrivateRedis(tmp_path)
    server.start()
    processes.env["REDIS_URL"] = server.url
    yield server
    processes.kill_all()
    server.kill()


@pytest.fixture
def private_postgres(processes):
    """The test county, on a cluster that the test and the processes that it starts now use."""
    with tempfile.TemporaryDirectory(prefix="nextdue-postgres-") as folder:
        server, usual = PrivatePostgres(folder), connections["default"]
        address = {"HOST": "127.0.0.1", "PORT": server.port, "USER": "postgres", "NAME": "postgres"}
        private = {"default": {"ENGINE": "django.db.backends.postgresql", **address}}
        connections["default"] = ConnectionHandler(private)["default"]
        try:
            server.start()
            call_command("migrate", verbosity=0)
            build_county()
            processes.env |= {"DATABASE_URL": server.url, "TEST_DATABASE": "postgres"}
            yield server
        finally:
            processes.kill_all()
            connections["default"].close()
            connections["default"] = usual
            ContentType.objects.clear_cache()
            server.crash()


@pytest.fixture
def proxy(site):
    with Proxy(site.port) as between:
        yield between
