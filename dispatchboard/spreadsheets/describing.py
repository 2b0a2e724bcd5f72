"""A plan in words, for the person importing and for the journal."""

from dispatchboard.spreadsheets.planning.plan import Outcome
from dispatchboard.spreadsheets.records import Record, as_text


def tally(outcome: Outcome) -> str:
    return (
        f"{outcome.kind.plural.capitalize()}: {len(outcome.added):,} added, "
        f"{len(outcome.changed):,} changed, {len(outcome.unchanged):,} unchanged."
    )


def describe(record: Record) -> str:
    title = f"{record.kind.noun} {record}".strip()
    if not record.stored:
        return f"Added {title}."
    changes = (
        f"{column.heading} from “{as_text(record.stored[column.field])}” "
        f"to “{as_text(record.values[column.field])}”"
        for column in record.changed_columns
    )
    return f"Changed {title}: {'; '.join(changes)}."
