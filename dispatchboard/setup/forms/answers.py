"""The preview's choices. Each input's name carries its key, so reading them needs no plan."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from dispatchboard.spreadsheets.answers import KIND_CHOICES, SKIP, Answers, Choice
from dispatchboard.spreadsheets.findings import ColumnReport, SheetReport
from dispatchboard.spreadsheets.plan import Plan

_MOST_COLUMNS = 300  # Django refuses a form of more than 1,000 inputs


@dataclass(frozen=True, slots=True)
class Menu:
    name: str
    choices: Sequence[Choice]
    chosen: str


@dataclass(frozen=True, slots=True)
class SheetMenus:
    sheet: SheetReport
    kind: Menu
    columns: list[tuple[ColumnReport, Menu]]

    @property
    def is_unsettled(self) -> bool:
        """Some of it would be left out without a person having said so."""
        is_passed_over = self.sheet.kind in ("", SKIP) and self.sheet.rows and not self.kind.chosen
        return bool(is_passed_over) or any(not menu.chosen for _, menu in self.columns)


def menus_for(plan: Plan, answers: Answers) -> Iterator[SheetMenus]:
    room = _MOST_COLUMNS
    for sheet in plan.sheets:
        chosen = answers.columns.get(sheet.key, {})
        columns = [
            (
                one,
                _menu(f"column:{one.letter}:{sheet.key}", one, one.choices, chosen.get(one.letter)),
            )
            for one in sheet.unrecognised[:room]
        ]
        room -= len(columns)
        kind = _menu(f"kind:{sheet.key}", sheet, KIND_CHOICES, answers.kinds.get(sheet.key))
        yield SheetMenus(sheet, kind, columns)


def _menu(
    name: str, about: SheetReport | ColumnReport, choices: Sequence[Choice], chosen: str | None
) -> Menu:
    if any(choice.value == chosen for choice in choices):
        return Menu(name, choices, chosen or "")
    # What was only worked out is sent as no answer, so it is never mistaken for a person's choice.
    others = (choice for choice in choices if choice.label != about.label)
    return Menu(name, [Choice("", about.label or "Say what it holds"), *others], "")


def with_posted(earlier: Answers, posted: Mapping[str, object]) -> Answers:
    kinds = earlier.kinds | _named("kind:", posted)
    columns = {sheet: dict(chosen) for sheet, chosen in earlier.columns.items()}
    for name, field in _named("column:", posted).items():
        letter, _, sheet = name.partition(":")
        columns.setdefault(sheet, {})[letter] = field
    questions = earlier.questions | _named("question:", posted)
    for topic, answer in _named("all:", posted).items():
        questions = {key: one for key, one in questions.items() if not key.startswith(f"{topic}:")}
        questions[topic] = answer
    # What was chosen for a sheet's columns means nothing once it is another kind of sheet.
    kept = {key: one for key, one in columns.items() if kinds.get(key) == earlier.kinds.get(key)}
    return Answers(kinds, kept, questions)


def _named(prefix: str, posted: Mapping[str, object]) -> dict[str, str]:
    return {
        name.removeprefix(prefix): str(value)
        for name, value in posted.items()
        if name.startswith(prefix) and value and "\0" not in f"{name}{value}"
    }
