"""A spreadsheet turns 0101 into 101, which must not quietly become a second box or station."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from dispatchboard.spreadsheets.answers import Answers, Choice
from dispatchboard.spreadsheets.columns import Kind
from dispatchboard.spreadsheets.findings import Question, Where
from dispatchboard.spreadsheets.kinds import BOXES, SHEET_KINDS, STATIONS
from dispatchboard.spreadsheets.planning.draft import Draft
from dispatchboard.spreadsheets.reading.rows import Row
from staffing.rules.roster import name_key

TOPIC = "zeros"
SAME, DIFFERENT = "same", "different"


def settle_zeros(draft: Draft, rows: Sequence[Row], answers: Answers) -> Sequence[Row]:
    """The rows as the answers would have them, without any that wait on a question."""
    for kind in (STATIONS, BOXES):
        fields = {sheet: _fields_naming(kind, sheet) for sheet in SHEET_KINDS}
        written: dict[str, Where] = {}
        for row in rows:
            for name in _names(row, fields[row.kind]):
                written.setdefault(name, row.where)
        meant: dict[str, str] = {}
        waiting: set[str] = set()
        for name, twin in _twins(draft, kind, written):
            question = _question(kind, name, twin, written[name], answers)
            draft.findings.questions.append(question)
            if question.answer == SAME:
                meant[name] = twin
            elif not question.answer:
                waiting |= {name, twin}
        if meant:
            rows = [_respelled(row, fields[row.kind], meant) for row in rows]
        # Whether these rows agree with each other depends on the answer.
        if waiting and kind is BOXES:
            rows = [row for row in rows if waiting.isdisjoint(_names(row, fields[row.kind]))]
    return rows


def _fields_naming(kind: Kind, sheet: Kind) -> list[str]:
    own = kind.key if sheet is kind else ()
    return [*own, *(column.field for column in sheet.columns if column.refers_to is kind)]


def _names(row: Row, fields: Sequence[str]) -> Iterator[str]:
    for field in fields:
        if value := row.values.get(field):
            yield from value if isinstance(value, tuple) else (value,)


def _twins(draft: Draft, kind: Kind, written: dict[str, Where]) -> Iterator[tuple[str, str]]:
    """Each new name, with the stored or else the longest one that differs by zeros alone."""
    alike = defaultdict(list)
    for name in (*map(str, draft.records[kind]), *sorted(written, key=len, reverse=True)):
        alike[name_key(name).lstrip("0")].append(name)
    for name in written:
        twin = alike[name_key(name).lstrip("0")][0]
        if name_key(twin) != name_key(name) and not draft.find(kind, name):
            yield name, twin


def _question(kind: Kind, name: str, twin: str, where: Where, answers: Answers) -> Question:
    key, noun = f"{TOPIC}:{kind.noun}:{name}", kind.noun
    return Question(
        key,
        where,
        f"{noun.capitalize()} {name} is new, but there is also a {noun} {twin}, and spreadsheets "
        f"drop leading zeros. Are they the same {noun}?",
        [
            Choice(SAME, f"Yes, {name} is {noun} {twin}"),
            Choice(DIFFERENT, f"No, add {name} as a {noun} of its own"),
        ],
        answers.to(key) if answers.to(key) in (SAME, DIFFERENT) else "",
    )


def _respelled(row: Row, fields: Sequence[str], meant: dict[str, str]) -> Row:
    values = dict(row.values)
    for field in values.keys() & fields:
        value = values[field]
        is_an_order = isinstance(value, tuple)
        values[field] = (
            tuple(meant.get(one, one) for one in value) if is_an_order else meant.get(value, value)
        )
    return Row(row.kind, row.where, values)
