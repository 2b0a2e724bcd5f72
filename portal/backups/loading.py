"""Put a backup's rows in place of those that the migrations installed."""

from collections.abc import Iterable, Iterator
from itertools import groupby
from typing import Any

from django.apps.registry import Apps
from django.db import DEFAULT_DB_ALIAS, DataError, IntegrityError, connections
from django.db.models import JSONField, Model

from portal.backups.archive import Row, Table
from portal.backups.engines import count_on_from
from portal.refusals import Refused

_CHARACTERS_AT_ONCE = 200_000


def load(contents: Iterable[Table | Row], models: Apps) -> int:
    """Returns how many rows it loaded. References are checked last, so order does not matter."""
    database, loaded = connections[DEFAULT_DB_ALIAS], 0
    for is_table, items in groupby(contents, lambda item: isinstance(item, Table)):
        if is_table:
            for table in (item for item in items if isinstance(item, Table)):
                model = models.get_model(table.model)
                with database.cursor() as cursor:
                    cursor.execute(f"DELETE FROM {database.ops.quote_name(model._meta.db_table)}")
                count_on_from(model, table.last_id)
        else:
            loaded += _insert(model, table, (row for row in items if not isinstance(row, Table)))
    database.check_constraints()
    return loaded


def _insert(model: type[Model], table: Table, rows: Iterable[Row]) -> int:
    """In plain SQL, because saving a model would fill in defaults and automatic times."""
    database, inserted = connections[DEFAULT_DB_ALIAS], 0
    by_name = {field.name: field for field in model._meta.local_concrete_fields}
    fields = [by_name[name] for name in table.fields]
    quote = database.ops.quote_name
    statement = (
        f"INSERT INTO {quote(model._meta.db_table)} "
        f"({', '.join(quote(str(field.column)) for field in fields)}) "
        f"VALUES ({', '.join('%s' for _ in fields)})"
    )

    def stored(row: Row) -> list[Any]:
        return [
            field.get_db_prep_save(field.to_python(value), database)
            if isinstance(value, str) and not isinstance(field, JSONField)
            else value
            for field, value in zip(fields, row, strict=True)
        ]

    with database.cursor() as cursor:
        for batch in _batches(rows):
            try:
                cursor.executemany(statement, [stored(row) for row in batch])
            except (DataError, IntegrityError) as error:
                raise Refused(
                    f"This database will not take a row of {table.model}: {error}\n"
                    "Correct it where the backup was taken, and back up again."
                ) from error
            inserted += len(batch)
    return inserted


def _batches(rows: Iterable[Row]) -> Iterator[list[Row]]:
    """By size and not by count, since one row may hold a whole spreadsheet."""
    batch: list[Row] = []
    size = 0
    for row in rows:
        batch.append(row)
        size += sum(len(value) if isinstance(value, str) else 8 for value in row)
        if size > _CHARACTERS_AT_ONCE:
            yield batch
            batch, size = [], 0
    yield batch
