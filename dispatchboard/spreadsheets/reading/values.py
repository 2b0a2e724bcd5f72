"""Turn a cell's text into a value that its model field accepts."""

import re
from typing import Any

from django.core.exceptions import ValidationError
from django.db import models

from dispatchboard.spreadsheets.findings import quoted
from portal.refusals import Refused
from portal.wording import listed

_YES = ("yes", "y", "true", "t", "1", "x")
_NO = ("no", "n", "false", "f", "0")
_WHOLE = re.compile(r"([0-9]{1,9})(?:[.,]0{1,2})?")
_BREAKS = re.compile(r"\s*[\t\r\n\u00a0]\s*")
_CONTROLS = re.compile(r"[\x00-\x1f\x7f-\x9f]")
_SCIENTIFIC = re.compile(r"[0-9](\.[0-9]+)?E\+[0-9]{2}")
_SPREADSHEET_ERROR = re.compile(r"#(N/A|REF!|VALUE!|NAME\?|DIV/0!|NUM!|NULL!)")


def read_value(text: str, field: "models.Field[Any, Any]", heading: str) -> Any:
    try:
        value = _typed(_BREAKS.sub(" ", text), field)
        field.run_validators(value)
    except ValidationError as error:
        raise Refused(f"{quoted(text)} cannot go under {heading}. {error.messages[0]}") from None
    return value


def _typed(text: str, field: "models.Field[Any, Any]") -> str | int | bool:
    if isinstance(field, models.BooleanField):
        if text.casefold() not in _YES + _NO:
            raise ValidationError("Write yes or no.")
        return text.casefold() in _YES
    if isinstance(field, models.IntegerField):
        if not (whole := _WHOLE.fullmatch(text)) or int(whole[1]) > 32_767:
            raise ValidationError("Write a whole number, from 0 to 32767.")
        return int(whole[1])
    if choices := [str(choice) for choice, _ in field.flatchoices]:
        if text.casefold() not in choices:
            raise ValidationError(f"Write {listed(choices, 'or')}.")
        return text.casefold()
    if _CONTROLS.search(text):
        raise ValidationError("It holds an unprintable character. Type it again.")
    if _SPREADSHEET_ERROR.fullmatch(text):
        raise ValidationError("That is a formula's error. Put the value in its place.")
    if _SCIENTIFIC.fullmatch(text):
        raise ValidationError(
            "A spreadsheet took it for a number. Format it as text and retype it."
        )
    if field.max_length and len(text) > field.max_length:
        raise ValidationError(
            f"It has {len(text):,} characters. Shorten it to {field.max_length} or fewer."
        )
    return text
