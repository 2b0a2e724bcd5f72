from collections.abc import Iterable
from dataclasses import dataclass

from dispatchboard.spreadsheets.findings import Findings, Where
from dispatchboard.spreadsheets.reading.headings import recognise
from dispatchboard.spreadsheets.reading.rows import Row, read_rows
from dispatchboard.spreadsheets.reading.tables import LARGEST_FILE, LARGEST_FILE_MB, Table
from dispatchboard.spreadsheets.reading.text_files import read_text_file
from portal.refusals import Refused
from portal.wording import counted


@dataclass(frozen=True, slots=True)
class File:
    name: str
    content: bytes


def read_files(files: Iterable[File], findings: Findings) -> list[Row]:
    rows: list[Row] = []
    for file in files:
        with findings.at(Where(file.name)):
            for table in _tables(file, findings):
                with findings.at(Where(table.source)):
                    sheet = recognise(table, findings)
                    size = counted(len(sheet.lines), "row")
                    findings.notes.append(f"{sheet.source}: read {size} as {sheet.kind.plural}.")
                    rows += read_rows(sheet, findings)
    return rows


def _tables(file: File, findings: Findings) -> list[Table]:
    if len(file.content) > LARGEST_FILE:
        raise Refused(f"It is larger than {LARGEST_FILE_MB} MB. Split it into smaller files.")
    return read_text_file(file.name, file.content, findings)
