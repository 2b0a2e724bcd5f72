"""What spreadsheets do to text, and add to tables. None of it applies to a verbatim cell."""

import re

_MONTH = "(?:Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec)"
# Only as a spreadsheet writes them: MAR-01 and 10-1-12 are boxes somewhere.
_DATE = re.compile(
    rf"(?:[0-9]{{1,2}}[- ]{_MONTH}(?:[- ][0-9]{{2,4}})?|{_MONTH}-[0-9]{{1,4}}"
    r"|[0-9]{1,2}[/.][0-9]{1,2}[/.](?:19|20)[0-9]{2}|(?:19|20)[0-9]{2}-[01][0-9]-[0-3][0-9])"
    r"(?:[ T][0-9:]{4,8}(?: [AP]M)?)?"
)
_RETYPE = "Format the column as text and retype it."
_DAMAGE = {
    _DATE: f"A spreadsheet took it for a date. {_RETYPE}",
    re.compile(r"[0-9](\.[0-9]+)?E\+[0-9]{2}"): f"A spreadsheet took it for a number. {_RETYPE}",
    re.compile(r"#(N/A|REF!|VALUE!|NAME\?|DIV/0!|NUM!|NULL!|SPILL!|CALC!)|NaN|nan"): (
        "That is a formula's error. Put the value in its place."
    ),
}
_DECIMAL = re.compile(r"([0-9]+)\.0{1,2}")
_WIDE_DIGITS = {0xFF10 + digit: str(digit) for digit in range(10)}
_EMPTY_PLACE = re.compile(r"--?|[–—]|n/a", re.IGNORECASE)
_TOTAL = re.compile(r"(totals?|grand total):*", re.IGNORECASE)


class Verbatim(str):
    """A cell that was written after an apostrophe, and so means exactly what it says."""

    __slots__ = ()


def what_went_wrong(cell: str) -> str:
    return next((cause for pattern, cause in _DAMAGE.items() if _fits(pattern, cell)), "")


def as_a_code(cell: str) -> str:
    """`901.0` is station 901, and so is 901 in full-width digits."""
    if not isinstance(cell, Verbatim):
        cell = cell.translate(_WIDE_DIGITS)
    return decimal[1] if (decimal := _fits(_DECIMAL, cell)) else cell


def is_an_empty_place(cell: str) -> bool:
    return bool(_fits(_EMPTY_PLACE, cell))


def is_a_total(cell: str) -> bool:
    return bool(_fits(_TOTAL, cell))


def would_be_misread(text: str) -> bool:
    patterns = (*_DAMAGE, _EMPTY_PLACE, _TOTAL)
    return as_a_code(text) != text or any(one.fullmatch(text) for one in patterns)


def _fits(pattern: re.Pattern[str], cell: str) -> re.Match[str] | None:
    return None if isinstance(cell, Verbatim) else pattern.fullmatch(cell)
