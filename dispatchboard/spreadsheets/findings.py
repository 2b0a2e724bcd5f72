"""What an import has to tell a person: problems, which stop it, and notes, which do not."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field

from portal.refusals import Refused


@dataclass(frozen=True, slots=True, order=True)
class Where:
    source: str
    row: int = 0  # as a spreadsheet numbers it; 0 is the whole source

    def __str__(self) -> str:
        return f"{self.source}, row {self.row}" if self.row else self.source


@dataclass(frozen=True, slots=True)
class Problem:
    where: Where
    cause: str

    def __str__(self) -> str:
        return f"{self.where}: {self.cause}"


@dataclass(slots=True)
class Findings:
    problems: list[Problem] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)

    def problem(self, where: Where, cause: str) -> None:
        self.problems.append(Problem(where, cause))

    @contextmanager
    def at(self, where: Where) -> Iterator[None]:
        """Keep a refusal as a problem and carry on, so that one run lists them all."""
        try:
            yield
        except Refused as refusal:
            self.problem(where, refusal.message)


def quoted(text: str) -> str:
    """A cell's text for a message: short, and with nothing that a terminal would act on."""
    shown = "".join(letter if letter.isprintable() else "?" for letter in text[:60])
    return f"“{shown}{'…' if len(text) > 60 else ''}”"
