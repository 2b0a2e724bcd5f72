"""Time a month's report in a large invented county with three years of history.

Run it with `manage.py shell`, in an empty data folder: see docs/reports.md.
"""

import time
from datetime import timedelta
from random import Random

from django.core.management import call_command
from django.db import connection, transaction

from dispatchboard import models as board
from dispatchboard.reports.queries.figures import load_report
from dispatchboard.reports.rules.charts import charts
from staffing.models import Report, Submission
from staffing.queries.roster import current_roster
from staffing.rules.periods import DAY, Period
from tests.county import add_box, add_station, add_unit, at, keep_setup

START, DAYS, CALLS_A_DAY = at("2024-01-01 06:00"), 3 * 365, 60
dice = Random(1)


def insert(model, columns, rows):
    """Straight into the table: three years through the actions would take hours."""
    names, blanks = ", ".join(columns.split()), ", ".join("%s" for _ in columns.split())
    sql = f"INSERT INTO {model._meta.db_table} ({names}) VALUES ({blanks})"
    with connection.cursor() as cursor:
        cursor.executemany(sql, rows)


def stamp(minutes):
    return f"{START + timedelta(minutes=minutes):%F %T}"


def build():
    for n in range(30):
        add_station(f"S{n}", agency=f"Agency {n}")
        for k, kind in enumerate(["Ambulance", "Ambulance", "Engine", "Engine", "Ladder", "Chief"]):
            add_unit(f"U{n}-{k}", f"S{n}", kind)
    for n in range(700):
        add_box(f"{n:04}", " ".join(f"S{(n + k) % 30}" for k in [0, *dice.sample(range(1, 6), 5)]))
    keep_setup(START)
    roster = current_roster()
    units, medic = list(roster.units.values()), roster.offered_levels[0].id
    sent = Submission.objects.create(agency_id=units[0].agency_id, made_at=START).pk
    shifts = [(stamp(n * 720), stamp(n * 720 + 720)) for n in range(DAYS * 2)]
    insert(
        Report,
        "submission_id unit_id made_at stated_start starts ends staffed level_id",
        [
            (sent, u.id, a, a, a, b, dice.random() < 0.6, medic if u.has_levels else None)
            for a, b in shifts
            for u in units
        ],
    )
    calls, entries, events, doings = [], [], [], []
    steps = [
        ("dispatch", "dispatched", 0, 2),
        ("responding", "responding", 2, 9),
        ("on scene", "on scene", 9, 40),
        ("clear", "clear", 40, 50),
    ]
    call_type = board.CallType.objects.first().pk
    for call in range(1, DAYS * CALLS_A_DAY):
        opened, went = call * 1440 / CALLS_A_DAY, dice.sample(units, dice.randint(1, 2))
        calls.append((call, stamp(opened), call_type, "{}"))
        for kind, status, a, b in steps:
            pk, starts, ends = len(entries) + 1, stamp(opened + a), stamp(opened + b)
            entries.append((pk, call, starts, *[""] * 5))
            events += [(pk, call, kind, 0, u.station_id, u.id, "", False, "") for u in went]
            doings += [(u.id, status, True, starts, ends, pk) for u in went]
    insert(board.Call, "id opened_at call_type_id terms", calls)
    insert(board.LogEntry, "id call_id made_at made_by route on_behalf_of text cautions", entries)
    insert(
        board.CallEvent, "entry_id call_id kind need station_id unit_id label counts note", events
    )
    insert(board.UnitActivity, "unit_id status left_quarters starts ends begun_by_id", doings)


call_command("migrate", verbosity=0)
if not board.Call.objects.exists():
    with transaction.atomic():
        build()
for day in (0, DAYS // 2, DAYS - 31):
    month, began = Period(START + day * DAY, START + (day + 31) * DAY), time.process_time()
    charts(load_report(month, dict.fromkeys(current_roster().agencies, ""), month.end))
    print(f"31 days from day {day}: {time.process_time() - began:.2f} s of CPU")
