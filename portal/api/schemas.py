"""What the routes' inputs and outputs are made of."""

from datetime import datetime
from typing import Annotated

from pydantic import BaseModel, BeforeValidator, ConfigDict, StringConstraints

ONE_LINE = r"^[^\x00-\x1f\x7f]*$"


def _instant(value: object) -> datetime:
    try:
        instant = datetime.fromisoformat(value) if isinstance(value, str) else None
    except ValueError:
        instant = None
    if instant is None or instant.tzinfo is None:
        raise ValueError("Give a date and time with its offset, like 2027-01-12T18:00:00-05:00.")
    if not 2000 <= instant.year < 2200:
        raise ValueError("Give a year from 2000 to 2199.")
    return instant


Instant = Annotated[datetime, BeforeValidator(_instant)]
Name = Annotated[
    str, StringConstraints(strip_whitespace=True, min_length=1, max_length=100, pattern=ONE_LINE)
]


class Input(BaseModel):
    # A misspelled field that was ignored could leave a unit shown as staffed.
    model_config = ConfigDict(extra="forbid", use_attribute_docstrings=True)


class Parameters(Input):
    """A route's query string."""


class Output(BaseModel):
    model_config = ConfigDict(use_attribute_docstrings=True)
