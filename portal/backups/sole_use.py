"""Whether another NextDue process has the database open.

The database itself is asked, so a process that has crashed leaves nothing behind to clear.
"""

from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager

from django.db import OperationalError, connection, transaction

from portal.refusals import Refused

_IN_USE = (
    "NextDue is using this database. Stop it, on every host, wait for any backup or other "
    "`nextdue` command to finish, and restore again."
)


def sole_use() -> AbstractContextManager[None]:
    """Refuses unless this process is the only one. Enter it outside any transaction."""
    return _on_sqlite() if connection.vendor == "sqlite" else _on_postgresql()


@contextmanager
def _on_postgresql() -> Iterator[None]:
    with connection.cursor() as cursor:
        cursor.execute(
            "SELECT 1 FROM pg_stat_activity WHERE datname = current_database() "
            "AND starts_with(application_name, 'nextdue ') "
            "AND application_name <> current_setting('application_name')"
        )
        if cursor.fetchone():
            raise Refused(_IN_USE)
    yield


@contextmanager
def _on_sqlite() -> Iterator[None]:
    """In WAL mode even an idle connection holds a shared lock, which bars an exclusive one."""
    with connection.cursor() as cursor:
        cursor.execute("PRAGMA busy_timeout")
        [usual_wait] = cursor.fetchone()
        # Exclusive mode can be left only if the file was first read in normal mode.
        cursor.execute("SELECT count(*) FROM sqlite_master")
        cursor.execute("PRAGMA busy_timeout = 1000")
        cursor.execute("PRAGMA locking_mode = EXCLUSIVE")
        try:
            _take_the_lock()
            yield
        finally:
            cursor.execute("PRAGMA locking_mode = NORMAL")
            cursor.execute(f"PRAGMA busy_timeout = {usual_wait}")


def _take_the_lock() -> None:
    try:
        with transaction.atomic():  # begins IMMEDIATE, and exclusive mode keeps what that takes
            pass
    except OperationalError as error:
        if "database is locked" in str(error):
            raise Refused(_IN_USE) from error
        raise
