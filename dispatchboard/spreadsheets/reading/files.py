from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from dispatchboard.spreadsheets.answers import Answers
from dispatchboard.spreadsheets.findings import Findings, Where
from dispatchboard.spreadsheets.progress import Progress
from dispatchboard.spreadsheets.reading.archives import unzipped
from dispatchboard.spreadsheets.reading.rows import Row, read_rows
from dispatchboard.spreadsheets.reading.sheets import recognise
from dispatchboard.spreadsheets.reading.tables import LARGEST_FILE, LARGEST_FILE_MB, Table
from dispatchboard.spreadsheets.reading.text_files import read_text_file
from dispatchboard.spreadsheets.reading.workbooks import is_workbook, read_workbook
from portal.refusals import Refused


@dataclass(frozen=True, slots=True)
class File:
    name: str
    content: bytes


def read_files(
    files: Iterable[File], answers: Answers, findings: Findings, progress: Progress
) -> list[Row]:
    rows: list[Row] = []
    seen = Counter[str]()
    for file in _opened(files, findings):
        seen[file.name] += 1
        name = file.name if seen[file.name] == 1 else f"{file.name} ({seen[file.name]})"
        progress(f"Opening {name}")
        with findings.at(Where(name)):
            rows += _rows(_tables(name, file.content, findings), answers, findings, progress)
    return rows


def _opened(files: Iterable[File], findings: Findings) -> Iterator[File]:
    for file in files:
        with findings.at(Where(file.name)):
            inside = unzipped(file.content)
            yield from [File(f"{file.name}/{path}", one) for path, one in inside.items()] or [file]


def _tables(name: str, content: bytes, findings: Findings) -> list[Table]:
    if len(content) > LARGEST_FILE:
        raise Refused(f"It is larger than {LARGEST_FILE_MB} MB. Split it into smaller files.")
    if is_workbook(content):
        return read_workbook(name, content)
    return read_text_file(name, content, findings)


def _rows(
    tables: list[Table], answers: Answers, findings: Findings, progress: Progress
) -> list[Row]:
    rows: list[Row] = []
    passed_over = 0
    for table in tables:
        with findings.at(table.where):
            if sheet := recognise(table, answers, findings):
                rows += read_rows(sheet, findings, progress)
            elif table.where.source not in answers.kinds:
                passed_over += 1
    if tables and passed_over == len(tables):
        raise Refused(
            "None of its sheets has headings that are recognised. "
            "A roster needs station and unit. Run cards need box, due_1, due_2 and so on."
        )
    return rows
