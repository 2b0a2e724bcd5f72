"""Write a plan to the database, in bulk. Call in `changing_setup`."""

from collections.abc import Iterator, Sequence
from typing import Any

from django.db import models

from dispatchboard.actions.boxes import write_due_orders
from dispatchboard.models import CallTypeNeed
from dispatchboard.spreadsheets.columns import Column, Kind, Shape
from dispatchboard.spreadsheets.planning.outcomes import Outcome
from dispatchboard.spreadsheets.progress import Progress
from dispatchboard.spreadsheets.records import Record
from portal.accounts.models import User
from staffing.models import DueOrder

_BATCH = 500


def write_outcomes(outcomes: Sequence[Outcome], progress: Progress) -> None:
    for outcome in outcomes:
        progress(f"Saving {outcome.kind.plural}")
        _write_own_fields(outcome)
        for column in outcome.kind.stored_columns:
            records = [one for one in outcome.changed + outcome.added if one.differs(column.field)]
            if column.shape is Shape.ORDER:
                for done, batch in enumerate(_batches(records)):
                    if done and any(box.values[column.field] for box in batch):
                        progress(f"Saving boxes: {done * _BATCH:,} of {len(records):,}")
                    _write_orders(DueOrder(column.field), batch)
            elif column.shape is Shape.NEEDS:
                for batch in _batches(records):
                    _write_needs(batch)
            elif column.shape is Shape.LIST:
                for batch in _batches(records):
                    _write_lists(outcome.kind, column, batch)


def _write_own_fields(outcome: Outcome) -> None:
    model, fields = outcome.kind.model, outcome.kind.own_fields

    def instance(record: Record) -> models.Model:
        values = {field.attname: _stored(record.values[name]) for name, field in fields.items()}
        row = model(pk=record.pk or None, **values)
        if isinstance(row, User) and not record.stored:
            row.set_unusable_password()
        return row

    # Changes go first: one may give up a name that something new takes.
    changed = [record for record in outcome.changed if any(map(record.differs, fields))]
    if names := [name for name in fields if any(record.differs(name) for record in changed)]:
        model._default_manager.bulk_update(map(instance, changed), names, batch_size=_BATCH)
    made = model._default_manager.bulk_create(map(instance, outcome.added), batch_size=_BATCH)
    for record, row in zip(outcome.added, made, strict=True):
        record.pk = row.pk


def _write_orders(which: DueOrder, boxes: Sequence[Record]) -> None:
    write_due_orders(
        {
            (box.pk, which): [station.pk for station in box.values[which]]
            for box in boxes
            if box.stored or box.values[which]
        }
    )


def _write_needs(call_types: Sequence[Record]) -> None:
    CallTypeNeed.objects.filter(call_type__in=[one.pk for one in call_types]).delete()
    CallTypeNeed.objects.bulk_create(
        CallTypeNeed(
            call_type_id=call_type.pk,
            position=position,
            count=need.count,
            capability_id=need.capability.pk,
            lowest_level_id=_stored(need.lowest_level),
        )
        for call_type in call_types
        for position, need in enumerate(call_type.values["needs"], start=1)
    )


def _write_lists(kind: Kind, column: Column, records: Sequence[Record]) -> None:
    table, owner, member = kind.table_of(column)
    table.objects.filter(**{f"{owner}__in": [one.pk for one in records if one.stored]}).delete()
    table.objects.bulk_create(
        table(**{owner: record.pk, member: _stored(value)})
        for record in records
        for value in record.values[column.field]
    )


def _stored(value: Any) -> Any:
    return value.pk if isinstance(value, Record) else value


def _batches(records: Sequence[Record]) -> Iterator[Sequence[Record]]:
    return (records[start : start + _BATCH] for start in range(0, len(records), _BATCH))
