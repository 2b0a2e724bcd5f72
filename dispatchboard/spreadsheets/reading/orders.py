"""Split a due order that was written in one cell."""

import re

from dispatchboard.spreadsheets.cells import read_list

_PLAIN_SEPARATORS = re.compile(r'[,;|"\r\n]')
_ARROWS = re.compile(r"\s*(?:[-=]*>+|→|\t)\s*|\s[-–—/]\s")
_CODE = re.compile(r"\S*[0-9/]\S*|\S{1,2}")
_WORD_AND_NUMBER = re.compile(r"[^\W\d]+\.? [0-9]\S*")
_NUMBERED = re.compile(r"[A-Za-z]{0,3}[0-9]+[A-Za-z]?")


def split_order(cell: str) -> list[str]:
    """A space, a dash or a slash separates only where it cannot be part of a station's name."""
    text = _ARROWS.sub(";", cell)
    if _PLAIN_SEPARATORS.search(text):
        return read_list(text)
    words = text.split()
    if (pairs := _WORD_AND_NUMBER.findall(text)) and " ".join(pairs).split() == words:
        return pairs  # Rescue 5 Station 5
    if len(words) > 1:
        return words if all(map(_CODE.fullmatch, words)) else [text]
    pieces = re.split("[-–/]", text)
    return pieces if all(map(_NUMBERED.fullmatch, pieces)) else [text]
