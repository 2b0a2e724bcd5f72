"""The few things that SQLite and PostgreSQL do differently."""

from collections.abc import Iterator
from contextlib import contextmanager

from django.db import DEFAULT_DB_ALIAS, connection, connections, transaction
from django.db.backends.sqlite3.base import DatabaseWrapper as SQLite
from django.db.models import Max, Model


@contextmanager
def read_snapshot() -> Iterator[None]:
    """Every read inside sees the database at one instant, and no writer waits for it."""
    database = connections[DEFAULT_DB_ALIAS]
    if not isinstance(database, SQLite):
        with transaction.atomic(), database.cursor() as cursor:
            cursor.execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ, READ ONLY")
            yield
        return
    with database.cursor() as cursor:
        # Not `atomic`: that begins IMMEDIATE here, and would hold the write lock to the end.
        cursor.execute("BEGIN DEFERRED")
        try:
            yield
        finally:
            database.rollback()


def last_id(model: type[Model]) -> int:
    """History keeps plain ids, so one that a deleted row had must never be given out again."""
    key, table = model._meta.auto_field, model._meta.db_table
    if not key:
        return 0
    with connection.cursor() as cursor:
        if connection.vendor == "sqlite":
            cursor.execute("SELECT max(seq) FROM sqlite_sequence WHERE name = %s", [table])
        else:
            cursor.execute(
                "SELECT pg_sequence_last_value(pg_get_serial_sequence(%s, %s))", [table, key.column]
            )
        counted: int = cursor.fetchone()[0] or 0
    highest: int = model._base_manager.aggregate(highest=Max("pk"))["highest"] or 0
    return max(counted, highest)


def count_on_from(model: type[Model], last: int) -> None:
    key, table = model._meta.auto_field, model._meta.db_table
    if not (key and last):
        return
    with connection.cursor() as cursor:
        if connection.vendor == "sqlite":
            cursor.execute("DELETE FROM sqlite_sequence WHERE name = %s", [table])
            cursor.execute("INSERT INTO sqlite_sequence VALUES (%s, %s)", [table, last])
        else:
            cursor.execute(
                "SELECT setval(pg_get_serial_sequence(%s, %s), %s)", [table, key.column, last]
            )


def settle_constraints() -> None:
    """PostgreSQL will not alter a table that has deferred checks outstanding."""
    if connection.vendor == "postgresql":
        connection.check_constraints()
