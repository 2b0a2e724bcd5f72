"""How text and lists are written in a cell, and read back unchanged."""

import csv
import io
import re
from collections.abc import Iterable

from dispatchboard.spreadsheets.damage import Verbatim, would_be_misread

_FORMULA_MARKS = tuple("=+-@\t\r")
_KEPT_AS_TEXT = re.compile(r'="([^"]*)"')  # how many programs protect a leading zero
_EDGES = " \t\r\n\u00a0\u202f\u200b\ufeff"
_ITEM = re.compile(r'\s*(?:"((?:[^"]|"")+)"|([^,;|\r\n]+))')


def write_csv(rows: Iterable[Iterable[str]]) -> bytes:
    buffer = io.StringIO()
    csv.writer(buffer).writerows(rows)
    text = buffer.getvalue()
    # Excel garbles accents without a byte-order mark, and some programs choke on one.
    return text.encode("ascii" if text.isascii() else "utf-8-sig")


def write_cell(text: str) -> str:
    return f"'{text}" if _needs_an_apostrophe(text) else text


def read_cell(cell: str) -> str:
    text = cell.strip(_EDGES).strip()
    if text.startswith("'") and _needs_an_apostrophe(text):
        return Verbatim(text[1:])
    kept = _KEPT_AS_TEXT.fullmatch(text)
    return kept[1].strip() if kept else text


def _needs_an_apostrophe(text: str) -> bool:
    # Text that already starts with some gets one more, so that reading can always take one off.
    bare = text.lstrip("'")
    return bare.startswith(_FORMULA_MARKS) or would_be_misread(bare)


def write_list(items: Iterable[str]) -> str:
    return "; ".join(
        '"{}"'.format(item.replace('"', '""')) if re.search('[,;|"]', item) else item
        for item in items
    )


def read_list(text: str) -> list[str]:
    items = (inside.replace('""', '"') or bare for inside, bare in _ITEM.findall(text))
    return [item.strip() for item in items if item.strip()]
