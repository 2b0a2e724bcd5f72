"""What an import would do, or did, as plain data."""

from dataclasses import dataclass

from dispatchboard.spreadsheets.columns import in_words
from dispatchboard.spreadsheets.findings import Problem, Question, SheetReport


@dataclass(frozen=True, slots=True)
class Difference:
    heading: str
    old: str
    new: str

    @property
    def label(self) -> str:
        return in_words(self.heading)


@dataclass(frozen=True, slots=True)
class Item:
    """One unit, box or other thing. For a new one, each value is a difference from nothing."""

    name: str
    differences: list[Difference]


@dataclass(frozen=True, slots=True)
class Tally:
    kind: str
    noun: str
    plural: str
    added: list[Item]
    changed: list[Item]
    unchanged: list[str]  # listed in a file, and already as it says
    unlisted: int  # in the county and in no file, so left alone

    def __str__(self) -> str:
        return (
            f"{self.plural.capitalize()}: {len(self.added):,} added, "
            f"{len(self.changed):,} changed, {len(self.unchanged):,} unchanged."
        )


@dataclass(frozen=True, slots=True)
class Plan:
    sheets: list[SheetReport]
    questions: list[Question]
    problems: list[Problem]
    notes: list[str]
    tallies: list[Tally]
    fingerprint: str
    warnings: list[str]  # those of the notes that could hurt on a call
    written: bool = False
    out_of_date: bool = False

    @property
    def open_questions(self) -> list[Question]:
        return [question for question in self.questions if not question.answer]

    @property
    def has_work(self) -> bool:
        is_stopped = self.problems or self.open_questions
        return not is_stopped and any(one.added or one.changed for one in self.tallies)
