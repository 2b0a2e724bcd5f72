"""Queries that are turned into SQL once, for the few that every request or every change runs.

Building and compiling a queryset takes about ten times as long as the database takes to answer
it. Only the SQL is kept: each call reads the database afresh.
"""

from collections.abc import Callable, Iterator
from datetime import datetime
from functools import lru_cache
from typing import Any, NamedTuple, TypeVar, TypeVarTuple

from django.core.exceptions import EmptyResultSet
from django.db import DEFAULT_DB_ALIAS, connections, models
from django.db.models import Expression, QuerySet

Arguments = TypeVarTuple("Arguments")
Row = TypeVar("Row", bound=tuple[Any, ...])

_FIELDS: dict[type, models.Field[Any, Any]] = {
    datetime: models.DateTimeField(),
    int: models.BigIntegerField(),
    str: models.TextField(),
}


def prepared(
    query: Callable[[*Arguments], QuerySet[Any, Row]],
) -> Callable[[*Arguments], list[Row]]:
    """Decorates a function that returns a `values_list` of tuples, so that it returns the rows.

    An argument is None, an int, a str, a datetime or a tuple of those. The function runs once for
    each mix of types, with blanks in their place. So it may ask whether an argument is None, and
    may otherwise only hand it to the ORM. Whatever else it reads must be constant.
    """

    @lru_cache(maxsize=64)
    def compile_for(vendor: str, types: tuple[Any, ...]) -> _Statement:
        compiler = query(*_blanks(types, [])).query.get_compiler(DEFAULT_DB_ALIAS)
        sql, params = compiler.as_sql()
        columns = [column for column, _, _ in compiler.select]
        return _Statement(sql, params, compiler.get_converters(columns))

    def run(*arguments: *Arguments) -> list[Row]:
        try:
            statement = compile_for(connections[DEFAULT_DB_ALIAS].vendor, _types(arguments))
        except EmptyResultSet:  # such as `__in` an empty tuple
            return []
        return statement.rows(list(_values(arguments)))

    return run


class _Blank(Expression):
    """Stands in the compiled query's parameters for the value at this place among the arguments."""

    def __init__(self, place: int, output_field: models.Field[Any, Any]) -> None:
        super().__init__(output_field)
        self.place = place

    def as_sql(self, compiler: Any, connection: Any) -> Any:
        return "%s", [self]


class _Statement(NamedTuple):
    sql: str
    params: tuple[Any, ...]
    converters: dict[int, Any]  # by column: Django's steps from stored value to Python's

    def rows(self, values: list[Any]) -> list[Any]:
        connection = connections[DEFAULT_DB_ALIAS]
        params = [
            one.output_field.get_db_prep_value(values[one.place], connection)
            if isinstance(one, _Blank)
            else one
            for one in self.params
        ]
        with connection.cursor() as cursor:
            cursor.execute(self.sql, params)
            columns: list[Any] = list(zip(*cursor.fetchall(), strict=True))
        if not columns:
            return []
        # Each distinct value is converted once: a county's reports share a handful of times.
        for place, (steps, column) in self.converters.items():
            converted = {stored: stored for stored in columns[place]}
            for step in steps:
                converted = {key: step(one, column, connection) for key, one in converted.items()}
            columns[place] = map(converted.get, columns[place])
        return list(zip(*columns, strict=True))


def _types(argument: Any) -> Any:
    if isinstance(argument, tuple):
        return tuple(map(_types, argument))
    return None if argument is None else next(t for t in _FIELDS if isinstance(argument, t))


def _blanks(types: Any, made: list[_Blank]) -> Any:
    if isinstance(types, tuple):
        return tuple(_blanks(one, made) for one in types)
    if types is None:
        return None
    made.append(_Blank(len(made), _FIELDS[types]))
    return made[-1]


def _values(argument: Any) -> Iterator[Any]:
    if isinstance(argument, tuple):
        for one in argument:
            yield from _values(one)
    elif argument is not None:
        yield argument
