"""Turn a cell's text into a value that its model field accepts."""

import re
from datetime import time, timedelta
from typing import Any

from django.core.exceptions import ValidationError
from django.db import models

from dispatchboard.calls.rules.career_hours import read_time_of_day
from dispatchboard.calls.rules.clocks import read_minutes
from dispatchboard.spreadsheets.findings import quoted
from portal.refusals import Refused
from portal.wording import listed

_YES = ("yes", "y", "true", "t", "1", "x")
_NO = ("no", "n", "false", "f", "0")
_WHOLE = re.compile(r"([0-9]{1,9})(?:[.,]0{1,2})?")
_MINUTES = re.compile(r"([0-9]{1,3}:[0-5][0-9])(?::00)?")
_BREAKS = re.compile(r"\s*[\t\r\n\u00a0]\s*")
_CONTROLS = re.compile(r"[\x00-\x1f\x7f-\x9f]")


def read_value(text: str, field: "models.Field[Any, Any]", heading: str) -> Any:
    try:
        value = _typed(_BREAKS.sub(" ", text), field)
        field.run_validators(value)
    except ValidationError as error:
        raise Refused(f"{quoted(text)} cannot go under {heading}. {error.messages[0]}") from None
    except Refused as refusal:
        raise Refused(f"{quoted(text)} cannot go under {heading}. {refusal.message}") from None
    return value


def _typed(text: str, field: "models.Field[Any, Any]") -> str | int | time | timedelta:
    if isinstance(field, models.TimeField):
        return read_time_of_day(text)
    if isinstance(field, models.DurationField):
        # A spreadsheet takes 3:00 for a time of day, and can save it as 3:00:00.
        if not (length := _MINUTES.fullmatch(text)):
            raise ValidationError("Write minutes and seconds, like 5:00.")
        return read_minutes(length[1])
    if isinstance(field, models.BooleanField):
        if text.casefold() not in _YES + _NO:
            raise ValidationError("Write yes or no.")
        return text.casefold() in _YES
    if isinstance(field, models.IntegerField):
        if not (whole := _WHOLE.fullmatch(text)) or int(whole[1]) > 32_767:
            raise ValidationError("Write a whole number, from 0 to 32767.")
        return int(whole[1])
    if choices := {str(choice).casefold(): str(choice) for choice, _ in field.flatchoices}:
        chosen = whole[1] if (whole := _WHOLE.fullmatch(text)) else text.casefold()
        labelled = {str(label).casefold(): str(choice) for choice, label in field.flatchoices}
        if chosen not in choices | labelled:
            raise ValidationError(f"Write {listed(choices.values(), 'or')}.")
        return (labelled | choices)[chosen]
    if _CONTROLS.search(text):
        raise ValidationError("It holds an unprintable character. Type it again.")
    if field.max_length and len(text) > field.max_length:
        raise ValidationError(
            f"It has {len(text):,} characters. Shorten it to {field.max_length} or fewer."
        )
    return text
