"""From records to a plan's plain data, and from that to words."""

import hashlib
from collections.abc import Sequence

from dispatchboard.spreadsheets.findings import Findings
from dispatchboard.spreadsheets.plan import Difference, Item, Plan, Tally
from dispatchboard.spreadsheets.planning.outcomes import Outcome
from dispatchboard.spreadsheets.records import Record, as_text


def as_plan(outcomes: Sequence[Outcome], findings: Findings) -> Plan:
    tallies = [_tally(outcome) for outcome in outcomes]
    work = [(one.kind, one.added, one.changed) for one in tallies if one.added or one.changed]
    return Plan(
        findings.sheets,
        findings.questions,
        sorted(findings.problems, key=lambda problem: problem.where),
        [*findings.notes, *findings.warnings],
        tallies,
        fingerprint=hashlib.sha256(ascii(work).encode()).hexdigest(),
        warnings=findings.warnings,
    )


def describe_change(tally: Tally, item: Item) -> str:
    changes = (f"{one.heading} from “{one.old}” to “{one.new}”" for one in item.differences)
    return f"Changed {_title(tally, item)}: {'; '.join(changes)}."


def describe_addition(tally: Tally, item: Item) -> str:
    return f"Added {_title(tally, item)}."


def _title(tally: Tally, item: Item) -> str:
    return f"{tally.noun} {item.name}".strip()


def _tally(outcome: Outcome) -> Tally:
    kind = outcome.kind
    added, changed = [*map(_item, outcome.added)], [*map(_item, outcome.changed)]
    unchanged = [*map(str, outcome.unchanged)]
    return Tally(kind.slug, kind.noun, kind.plural, added, changed, unchanged, outcome.unlisted)


def _item(record: Record) -> Item:
    differences = (
        Difference(
            column.heading,
            as_text(record.stored.get(column.field)),
            as_text(record.values[column.field]),
        )
        for column in record.changed_columns
    )
    return Item(str(record), [one for one in differences if one.old or one.new])
