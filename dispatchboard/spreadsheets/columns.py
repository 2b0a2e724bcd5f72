"""The terms in which `kinds` describes a sheet."""

from dataclasses import dataclass
from enum import Enum, auto
from typing import Any

from django.db import models

_INITIALS = {"ecc", "ems", "nemsis", "neris"}


def in_words(heading: str) -> str:
    """`ems_due` as a page says it: EMS due."""
    return " ".join(word.upper() if word in _INITIALS else word for word in heading.split("_"))


class Shape(Enum):
    ONE = auto()
    LIST = auto()  # several, with commas or semicolons between
    CODES = auto()  # a list in which spaces also separate
    ORDER = auto()  # stations in due order, a numbered column for each place
    NEEDS = auto()  # a list whose order matters, of a call type's needs


@dataclass(frozen=True, slots=True, eq=False)
class Column:
    heading: str
    field: str
    also: tuple[str, ...] = ()  # other headings that people give it
    shape: Shape = Shape.ONE
    refers_to: "Kind | None" = None
    checked_as: "models.Field[Any, Any] | None" = None  # where the kind's model has no such field
    stored_in: type[models.Model] | None = None  # a list's table, unless it is many-to-many
    is_stored: bool = True  # or else it is only read, to work other fields out from


@dataclass(frozen=True, slots=True, eq=False)
class Kind:
    """One kind of sheet, and the model that each of its rows is."""

    noun: str
    plural: str
    model: type[models.Model]
    key: tuple[str, ...]  # the fields that tell one from another; the last is its name
    columns: tuple[Column, ...]
    found_by: str = ""  # a field that a row may give in place of its key
    title: str = ""  # in a list of kinds, where the plural does not say enough

    @property
    def slug(self) -> str:
        return self.plural.replace(" ", "_")

    @property
    def label(self) -> str:
        return self.title or self.plural.capitalize()

    @property
    def file_name(self) -> str:
        return f"{self.slug}.csv"

    @property
    def stored_columns(self) -> list[Column]:
        return [column for column in self.columns if column.is_stored]

    @property
    def own_fields(self) -> "dict[str, models.Field[Any, Any]]":
        """The model's fields that sit in its own table, by name."""
        names = [column.field for column in self.columns if column.shape is Shape.ONE]
        return {field.name: field for field in self.model._meta.fields if field.name in names}

    def column(self, field: str) -> Column:
        return next(column for column in self.columns if column.field == field)

    def table_of(self, column: Column) -> tuple[Any, str, str]:
        """A list's model, with its fields for the list's owner and for the member."""
        table = column.stored_in or getattr(self.model, column.field).through
        member = f"{column.refers_to.model._meta.model_name}_id" if column.refers_to else "name"
        return table, f"{self.model._meta.model_name}_id", member

    def check_for(self, column: Column) -> "models.Field[Any, Any]":
        """The model field whose limits each value in this column must keep."""
        if target := column.refers_to:
            return target.own_fields[target.key[-1]]
        return column.checked_as or self.own_fields[column.field]
