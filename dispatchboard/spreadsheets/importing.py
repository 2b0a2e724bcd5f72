"""Preview an import, or make it: all of it, or nothing."""

from collections.abc import Sequence
from datetime import datetime

from dispatchboard.queries.away import units_away
from dispatchboard.spreadsheets.describing import describe, tally
from dispatchboard.spreadsheets.findings import Findings
from dispatchboard.spreadsheets.kinds import AGENCIES, UNITS
from dispatchboard.spreadsheets.planning.plan import Plan, make_plan
from dispatchboard.spreadsheets.reading.files import File, read_files
from dispatchboard.spreadsheets.records import Record, read_records, records_now
from dispatchboard.spreadsheets.writing import write_plan
from portal.accounts.actor import Actor
from portal.accounts.roles import Can
from portal.journal.actions import Change, changing_setup
from portal.wording import listed


def import_county(
    *, by: Actor, files: Sequence[File], now: datetime, dry_run: bool = False
) -> Plan:
    """Returns the plan. One with problems, or a dry run's, has not been written."""
    by.require(Can.ADMINISTER)
    findings = Findings()
    rows = read_files(files, findings)
    plan = make_plan(rows, records_now(by, now), units_away(), findings)
    if dry_run or not plan.has_work:
        return plan
    with changing_setup(by, now) as change:
        # The county may have changed since the first look, which did not keep the lock.
        plan = make_plan(rows, read_records(), units_away(), findings)
        if plan.has_work:
            write_plan(plan)
            _journal(change, plan, files)
    return plan


def _journal(change: Change, plan: Plan, files: Sequence[File]) -> None:
    for outcome in plan.outcomes:
        for record in outcome.added + outcome.changed:
            change.record(
                f"{record.kind.model._meta.model_name}-{'changed' if record.stored else 'added'}",
                describe(record),
                agency_id=_agency_id(record),
                unit_id=record.pk if record.kind is UNITS else None,
            )
    tallies = " ".join(map(tally, plan.outcomes))
    change.record("imported", f"Imported {listed(file.name for file in files)}. {tallies}")


def _agency_id(record: Record) -> int | None:
    agency = record if record.kind is AGENCIES else record.values.get("agency")
    return agency.pk if agency else None
