"""Three years of history: one day made through the real actions, copied to every other."""

from datetime import datetime, timedelta

from django.core.management.color import no_style
from django.db import connection, transaction

from dispatchboard.calls.actions.changes import close_call
from dispatchboard.calls.actions.statuses import mark_unit
from dispatchboard.calls.queries.calls import load_call
from dispatchboard.calls.rules.statuses import Mark, UnitWord
from dispatchboard.models import Call, CallEvent, LogEntry, UnitActivity
from portal.journal.models import Entry
from staffing.actions.expiry import record_expiries
from staffing.actions.rollover import roll_over
from staffing.models import Agency, Report, ShiftRecord, Submission
from staffing.queries.roster import current_roster
from tests.bench.county import SYSTEM, report_shift, start

DAYS = 3 * 365
JOURNAL_ROWS = 1_000_000
_TABLES = (Entry, Submission, Report, ShiftRecord, Call, LogEntry, CallEvent, UnitActivity)


def first_day(now):
    return now.replace(hour=6, minute=0, second=0, microsecond=0) - timedelta(days=DAYS + 1)


def add_history(now):
    morning = first_day(now)
    Agency.objects.update(added_at=morning)
    _live_one_day(morning)
    with transaction.atomic():
        if connection.vendor == "postgresql":
            # Checking millions of foreign keys one by one would take longer than all the rest.
            connection.cursor().execute("SET LOCAL session_replication_role = replica")
        last_ids = {model: model.objects.latest("pk").pk for model in _TABLES}
        for model in _TABLES:
            _copy(model, last_ids)
        with connection.cursor() as cursor:
            for statement in connection.ops.sequence_reset_sql(no_style(), _TABLES):
                cursor.execute(statement)
    roll_over(by=SYSTEM, now=now)
    assert Entry.objects.count() >= JOURNAL_ROWS
    if connection.vendor == "postgresql":
        connection.cursor().execute("ANALYZE")  # as autovacuum would have, long since


def _live_one_day(morning):
    clock = current_roster().clock
    day = clock.shift_at(morning)
    for shift in (day, clock.shift_after(day)):
        report_shift(shift, morning)
    evening = morning + timedelta(days=1)
    record_expiries(by=SYSTEM, now=evening)
    roll_over(by=SYSTEM, now=evening)
    number = 0
    while Entry.objects.count() * DAYS < JOURNAL_ROWS:
        number += 1
        at = morning + timedelta(minutes=20 * number)
        call_id = start(number, at)
        units = list(load_call(call_id, current_roster()).units)
        for minutes, mark in ((2, Mark.RESPONDING), (8, Mark.ON_SCENE), (15, Mark.IN_QUARTERS)):
            for unit_id in units:
                then = at + timedelta(minutes=minutes)
                mark_unit(by=SYSTEM, word=UnitWord(unit_id, mark), call_id=call_id, now=then)
        close_call(by=SYSTEM, call_id=call_id, now=at + timedelta(minutes=16))


def _copy(model, last_ids):
    fields = model._meta.concrete_fields
    steps = [last_ids.get(model if f.primary_key else f.related_model, 0) for f in fields]
    originals = [
        [
            value if isinstance(value, datetime) else field.get_db_prep_save(value, connection)
            for field, value in zip(fields, row, strict=True)
        ]
        for row in model.objects.values_list()
    ]
    stamp = connection.ops.adapt_datetimefield_value

    def moved(value, step, day):
        if isinstance(value, datetime):
            return stamp(value + timedelta(days=day))
        return value + step * day if step and value else value

    rows = (
        [moved(value, step, day) for value, step in zip(row, steps, strict=True)]
        for day in range(1, DAYS)
        for row in originals
    )
    columns = ", ".join(connection.ops.quote_name(field.column) for field in fields)
    table = f"{model._meta.db_table} ({columns})"
    with connection.cursor() as cursor:
        if connection.vendor == "postgresql":
            with cursor.copy(f"COPY {table} FROM STDIN") as copy:
                for row in rows:
                    copy.write_row(row)
        else:
            cursor.executemany(
                f"INSERT INTO {table} VALUES ({', '.join(['%s'] * len(fields))})", rows
            )
