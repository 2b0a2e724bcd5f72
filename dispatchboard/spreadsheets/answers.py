"""What a person has decided about an upload, and what they can choose from."""

from dataclasses import dataclass, field

from dispatchboard.spreadsheets.kinds import SHEET_KINDS

SKIP = "skip"  # in place of a sheet's kind
IGNORE = "ignore"  # in place of a column's field


@dataclass(frozen=True, slots=True)
class Choice:
    value: str
    label: str


KIND_CHOICES = (
    *(Choice(kind.slug, kind.label) for kind in SHEET_KINDS),
    Choice(SKIP, "Skip this sheet"),
)


@dataclass(frozen=True, slots=True)
class Answers:
    """An answer that is not one of the choices counts as no answer."""

    kinds: dict[str, str] = field(default_factory=dict)  # by sheet key
    columns: dict[str, dict[str, str]] = field(default_factory=dict)  # by sheet key, then letter
    questions: dict[str, str] = field(default_factory=dict)  # by question key, or by its topic

    def to(self, key: str) -> str:
        """`zeros:box:101` has its own answer, or else the one given for all of `zeros`."""
        return self.questions.get(key) or self.questions.get(key.partition(":")[0], "")
