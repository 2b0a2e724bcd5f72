"""Put rows back from a copy, which is far quicker than making them again."""

import pytest
import time_machine
from django.apps import apps
from django.db import connection, transaction
from django.test import TransactionTestCase

from portal.journal.models import Pulse
from tests.county import at, build_county, editing_setup
from tests.harness.clock import START


def copy_tables():
    """Each model's rows."""
    models = [one for one in apps.get_models(include_auto_created=True) if not one._meta.proxy]
    return {model: list(model._base_manager.order_by("pk").values()) for model in models}


@transaction.atomic
def restore_tables(copy):
    """Foreign keys are checked at the commit, so the order of the tables does not matter."""
    with connection.cursor() as cursor:
        for model, rows in copy.items():
            cursor.execute(f'DELETE FROM "{model._meta.db_table}"')
            model._base_manager.bulk_create(model(**row) for row in rows)


@pytest.fixture(scope="session")
def django_db_setup(django_db_setup, django_db_blocker):
    """Each test finds the tables as the migrations left them, starter rows included.

    Django would end a transactional test by truncating them all, which is slow and loses those.
    """
    with django_db_blocker.unblock():
        migrated = copy_tables()
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(TransactionTestCase, "_fixture_teardown", lambda _: restore_tables(migrated))
        yield migrated


@pytest.fixture(scope="session")
def county_tables(django_db_setup, django_db_blocker):
    """The tables that `build_county` changes."""
    noon = time_machine.travel(at(START), tick=False)
    with django_db_blocker.unblock(), noon, transaction.atomic():
        build_county()
        built = copy_tables()
        transaction.set_rollback(True)
    del built[Pulse]  # stamps that came round again would revive old caches
    return {model: rows for model, rows in built.items() if rows != django_db_setup[model]}


@pytest.fixture
def county(county_tables, db, clock):
    """The county that `build_county` describes."""
    with editing_setup():
        restore_tables(county_tables)
