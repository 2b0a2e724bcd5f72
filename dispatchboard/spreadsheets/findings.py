"""What an import has to tell a person. Problems and open questions stop it; notes do not."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, replace

from xlsxwriter.utility import xl_col_to_name

from dispatchboard.spreadsheets.answers import Choice
from portal.refusals import Refused


@dataclass(frozen=True, slots=True, order=True)
class Where:
    file: str
    sheet: str = ""  # in a workbook
    row: int = 0  # as a spreadsheet numbers it; 0 is the whole sheet
    column: str = ""  # its letter

    @property
    def source(self) -> str:
        return f"{self.file}, sheet {self.sheet}" if self.sheet else self.file

    @property
    def cell(self) -> str:
        return f"{self.column}{self.row}" if self.column else ""

    def in_row(self, row: int) -> "Where":
        return Where(self.file, self.sheet, row)

    def in_column(self, at: int) -> "Where":
        return replace(self, column=column_letter(at))

    def __str__(self) -> str:
        row = f", row {self.row}" if self.row else ""
        return f"{self.source}{row}, cell {self.cell}" if self.cell else f"{self.source}{row}"


@dataclass(frozen=True, slots=True)
class Problem:
    where: Where
    cause: str

    def __str__(self) -> str:
        return f"{self.where}: {self.cause}"


@dataclass(frozen=True, slots=True)
class Question:
    key: str
    where: Where
    text: str
    choices: list[Choice]
    answer: str  # a choice's value, or "" while it is open

    def __str__(self) -> str:
        return f"{self.where}: {self.text}"


@dataclass(frozen=True, slots=True)
class ColumnReport:
    letter: str
    heading: str
    samples: list[str]
    recognised: bool  # by its heading, with no answer needed
    field: str  # what it is read as: a choice's value, which can be IGNORE
    label: str
    choices: list[Choice]  # empty for one that is recognised


@dataclass(frozen=True, slots=True)
class SheetReport:
    key: str
    file: str
    name: str  # "" for a text file
    rows: int = 0
    kind: str = ""  # a value of KIND_CHOICES, or "" when it is not known
    label: str = ""
    skipped: str = ""  # why
    columns: list[ColumnReport] = field(default_factory=list)

    @property
    def recognised(self) -> list[ColumnReport]:
        return [column for column in self.columns if column.recognised]

    @property
    def unrecognised(self) -> list[ColumnReport]:
        return [column for column in self.columns if not column.recognised]


@dataclass(slots=True)
class Findings:
    problems: list[Problem] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    sheets: list[SheetReport] = field(default_factory=list)
    questions: list[Question] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)  # notes on what could hurt on a call

    def copy(self) -> "Findings":
        return Findings(
            [*self.problems], [*self.notes], [*self.sheets], [*self.questions], [*self.warnings]
        )

    def problem(self, where: Where, cause: str) -> None:
        self.problems.append(Problem(where, cause))

    @contextmanager
    def at(self, where: Where) -> Iterator[None]:
        """Keep a refusal as a problem and carry on, so that one run lists them all."""
        try:
            yield
        except Refused as refusal:
            self.problem(where, refusal.message)


def column_letter(at: int) -> str:
    return str(xl_col_to_name(at))


def quoted(text: str) -> str:
    """A cell's text for a message: short, and with nothing that a terminal would act on."""
    shown = "".join(letter if letter.isprintable() else "?" for letter in text[:60])
    return f"“{shown}{'…' if len(text) > 60 else ''}”"
