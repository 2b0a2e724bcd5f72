"""CSV and TSV, as people and their programs really save them."""

import csv
import io
import re
from contextlib import suppress

from dispatchboard.spreadsheets.cells import read_cell
from dispatchboard.spreadsheets.findings import Findings, Where
from dispatchboard.spreadsheets.reading.headings import HEADINGS_WITHIN, headings_known
from dispatchboard.spreadsheets.reading.tables import MOST_COLUMNS, MOST_ROWS, Line, Table
from portal.byte_order_marks import marked_codec
from portal.refusals import Refused

_SEPARATORS = ",;\t|"
_DECLARED = re.compile(r'"?sep=([,;\t|])"?[,;\t ]*(?:\r\n|\r|\n)', re.IGNORECASE)
_SAVE_AGAIN = "Save it as “CSV UTF-8” and try again."


class _BrokenRow(Exception):
    def __init__(self, number: int) -> None:
        self.number = number


def read_text_file(name: str, content: bytes, findings: Findings) -> list[Table]:
    text = _decoded(name, content, findings).rstrip("\x1a")  # DOS's end-of-file mark
    if declared := _DECLARED.match(text):
        # A spreadsheet hides this line, so it is not counted as a row.
        separator, text = declared[1], text[declared.end() :]
    else:
        separator = _separator(text)
    with suppress(_BrokenRow):
        return [Table(Where(name), _lines(text, separator))]
    try:
        # Spaces after a closing quote are harmless. A quote left open would swallow rows.
        return [
            Table(Where(name), _lines(re.sub(rf'" +(?=[{separator}\r\n]|$)', '"', text), separator))
        ]
    except _BrokenRow as broken:
        findings.problem(
            Where(name, row=broken.number),
            "A cell has a quotation mark that is not closed at its end, or is far too long. "
            "Correct that cell.",
        )
        return []


def _decoded(name: str, content: bytes, findings: Findings) -> str:
    marked = marked_codec(content)
    if not marked and b"\0" in content[:2]:
        marked = "utf-16-be" if content[0] == 0 else "utf-16-le"
    for codec in [marked] if marked else ["utf-8", "cp1252"]:
        with suppress(UnicodeDecodeError):
            text = content.decode(codec)
            if "\0" in text:
                break
            if codec == "cp1252":
                _refuse_mixed(content)
                findings.notes.append(f"{name} was read as Windows-1252. Check accented names.")
            return text
    raise Refused(f"This is not text in UTF-8, UTF-16 or Windows-1252. {_SAVE_AGAIN}")


def _refuse_mixed(content: bytes) -> None:
    """One stray byte in a UTF-8 file must not garble every accent in it."""
    if accent := re.search(rb"\xc3[\x80-\xbf]|\xe2\x80[\x80-\xbf]", content):
        line = content.count(b"\n", 0, accent.start()) + 1
        raise Refused(f"Line {line} is UTF-8, but other text in the file is not. {_SAVE_AGAIN}")


def _separator(text: str) -> str:
    """The one that reveals the most headings. Counting marks is fooled by titles and lists."""
    top = [line for line in text[:200_000].splitlines() if line.strip(f" {_SEPARATORS}")]
    return max(
        _SEPARATORS,
        key=lambda separator: max(
            (headings_known(line.split(separator)) for line in top[:HEADINGS_WITHIN]), default=0
        ),
    )


def _lines(text: str, separator: str) -> list[Line]:
    rows = csv.reader(
        io.StringIO(text, newline=""), delimiter=separator, skipinitialspace=True, strict=True
    )
    lines: list[Line] = []
    number = 0
    try:
        for number, row in enumerate(rows, start=1):
            if any(row[MOST_COLUMNS:]):
                raise Refused(
                    f"Row {number} has more than {MOST_COLUMNS:,} columns. Remove the extra ones."
                )
            if any(cells := [cell and read_cell(cell) for cell in row[:MOST_COLUMNS]]):
                lines.append(Line(number, cells))
            if len(lines) > MOST_ROWS + 1:
                raise Refused(f"It has more than {MOST_ROWS:,} rows. Split it into smaller files.")
    except csv.Error:
        raise _BrokenRow(number + 1) from None
    return lines
