"""The tables of a drill file are checked strictly, and a fault says where it is."""

import difflib
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import Annotated, Any, Self

from django.core.exceptions import ValidationError as ModelError
from pydantic import BaseModel, ConfigDict, StringConstraints, ValidationError
from pydantic_core import ErrorDetails

from portal.refusals import Refused
from portal.wording import listed

Name = Annotated[
    str,
    StringConstraints(strip_whitespace=True, min_length=1, max_length=60, pattern=r"^[^\p{C}]*$"),
]

_MUST_BE = {
    "string_type": "text in quotation marks",
    "string_pattern_mismatch": "plain text on one line",
    "int_type": "a whole number with no quotation marks",
    "bool_type": "true or false, with no quotation marks",
    "list_type": "a list in square brackets",
    "dict_type": "a table of keys and values",
    "datetime_type": "a date and time with no quotation marks, like 2027-01-12T06:00:00",
}


class Table(BaseModel):
    model_config = ConfigDict(strict=True, extra="forbid", frozen=True, defer_build=True)

    @classmethod
    def read(cls, values: dict[str, Any]) -> Self:
        try:
            return cls.model_validate(values)
        except ValidationError as error:
            # A misspelt key is also a missing one, and the spelling is the better thing to hear.
            first = min(error.errors(), key=lambda fault: fault["type"] != "extra_forbidden")
            raise Refused(cls._in_words(first)) from None

    @classmethod
    def _in_words(cls, fault: ErrorDetails) -> str:
        key, *within = fault["loc"]
        if fault["type"] == "extra_forbidden":
            return unknown("key", str(key), cls.model_fields).message
        what = f"“{key}”" + "".join(f", item {n + 1}," for n in within if isinstance(n, int))
        if fault["type"] == "missing":
            return f"{what} is missing."
        if must_be := _MUST_BE.get(fault["type"]):
            return f"{what} must be {must_be}."
        return f"{what} {fault['msg'].partition(' ')[2].replace(' after validation', '')}."


def unknown(what: str, typed: str, known: Iterable[str]) -> Refused:
    names = list(known)
    if near := difflib.get_close_matches(typed, names, n=1):
        hint = f"Did you mean {near[0]}?"
    else:
        hint = f"Use {listed(names[:30], 'or')}." if names else "There are none yet."
    return Refused(f"There is no {what} “{typed[:60]}”. {hint}")


@contextmanager
def at_fault(where: str) -> Iterator[None]:
    """Name this part of the file in whatever is refused inside."""
    try:
        yield
    except Refused as refusal:
        raise Refused(f"{where}: {refusal.message}") from refusal
    except ModelError as error:
        raise Refused(f"{where}: {' '.join(error.messages)}") from error
