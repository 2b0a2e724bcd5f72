"""What tests need and a developer's machine may lack. There they skip. In CI nothing may."""

import os
import shutil
from functools import cache

import psycopg
import pytest
import redis
from django.conf import settings
from django.db import connection


def need_program(*names):
    """The path of the first one found."""
    path = next(filter(None, map(shutil.which, names)), None)
    return path or pytest.skip(f"This test needs {names[0]}, which is not on PATH.")


def need_broker():
    if settings.REDIS_URL and not _redis_answers():
        pytest.skip("This test needs the Redis that REDIS_URL names, which does not answer.")


@pytest.fixture(scope="session")
def django_db_modify_db_settings(django_db_modify_db_settings):
    """pytest-django asks for this just before it creates the test database."""
    if connection.vendor == "postgresql":
        try:
            psycopg.connect(os.environ["DATABASE_URL"], connect_timeout=5).close()
        except psycopg.OperationalError:
            pytest.skip(
                "This test needs the PostgreSQL that DATABASE_URL names, which does not answer."
            )


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport():
    report = yield
    if report.skipped and os.environ.get("CI"):
        report.outcome = "failed"
        report.longrepr = f"Nothing may be skipped in CI: {report.longrepr}"
    return report


@cache
def _redis_answers():
    try:
        with redis.Redis.from_url(settings.REDIS_URL, socket_connect_timeout=5) as client:
            return client.ping()
    except redis.ConnectionError:
        return False
