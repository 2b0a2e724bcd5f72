import os
import uuid
from urllib.parse import urlsplit

import psycopg
import pytest
from django.db import connection

from tests.portal.backups.installs import Install


@pytest.fixture
def on_postgresql(tmp_path):
    """An installation with a new, empty database of its own."""
    server = (
        os.environ.get("DATABASE_URL")
        or os.environ.get("CI_DATABASE_URL")
        or "postgres://postgres@127.0.0.1/postgres"
    )
    try:
        admin = psycopg.connect(server, autocommit=True, connect_timeout=5)
    except psycopg.OperationalError:
        pytest.skip("This test needs PostgreSQL, on loopback or at DATABASE_URL.")
    name = f"nextdue_test_{uuid.uuid4().hex}"
    with admin:
        admin.execute(f"CREATE DATABASE {name}")
        url = urlsplit(server)._replace(path=f"/{name}").geturl()
        yield Install(tmp_path / "postgresql", DATABASE_URL=url)
        admin.execute(f"DROP DATABASE {name} WITH (FORCE)")


@pytest.fixture
def embedded(tmp_path):
    return Install(tmp_path / "embedded")


@pytest.fixture
def alike(request, django_db_setup):
    """An empty installation on the kind of database that this run uses."""
    return request.getfixturevalue("embedded" if connection.vendor == "sqlite" else "on_postgresql")


@pytest.fixture
def unlike(request, django_db_setup):
    return request.getfixturevalue("on_postgresql" if connection.vendor == "sqlite" else "embedded")
