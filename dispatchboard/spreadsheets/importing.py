"""Preview an import, or make it: all of it, or nothing."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import datetime

from dispatchboard.spreadsheets.answers import Answers
from dispatchboard.spreadsheets.describing import as_plan, describe_addition, describe_change
from dispatchboard.spreadsheets.findings import Findings
from dispatchboard.spreadsheets.kinds import AGENCIES, PEOPLE, UNITS
from dispatchboard.spreadsheets.plan import Plan
from dispatchboard.spreadsheets.planning.outcomes import Outcome, plan_rows
from dispatchboard.spreadsheets.progress import Progress, silently
from dispatchboard.spreadsheets.reading.files import File, read_files
from dispatchboard.spreadsheets.records import Record, Records, read_records
from dispatchboard.spreadsheets.standing import Standing, read_standing
from dispatchboard.spreadsheets.writing import write_outcomes
from portal.accounts.actor import Actor
from portal.accounts.disabling import shut_out
from portal.accounts.models import User
from portal.accounts.roles import Can
from portal.journal.actions import Change, changing, changing_setup
from portal.wording import counted, listed


def import_county(
    *,
    by: Actor,
    files: Sequence[File],
    now: datetime,
    answers: Answers | None = None,
    dry_run: bool = False,
    fingerprint: str | None = None,
    progress: Progress = silently,
) -> Plan:
    """Given a preview's fingerprint, this writes what that preview showed or nothing at all."""
    by.require(Can.ADMINISTER)
    answers = answers or Answers()
    from_reading = Findings()
    rows = read_files(files, answers, from_reading, progress)

    def make_plan(records: Records, standing: Standing) -> tuple[list[Outcome], Plan]:
        progress(f"Comparing {counted(len(rows), 'row')} with the county")
        findings = from_reading.copy()
        outcomes = plan_rows(rows, records, standing, answers, findings)
        plan = as_plan(outcomes, findings)
        return outcomes, replace(plan, out_of_date=fingerprint not in (None, plan.fingerprint))

    with changing(by, now):
        records, standing = read_records(), read_standing()
    outcomes, plan = make_plan(records, standing)
    if dry_run or plan.out_of_date or not plan.has_work:
        return plan
    with changing(by, now):
        # Planning did not keep the lock. It is done again only if something it relied on has moved.
        if (latest := read_standing()) != standing:
            outcomes, plan = make_plan(read_records(), latest)
        if plan.out_of_date or not plan.has_work:
            return plan
        with changing_setup(by, now) as change:
            write_outcomes(outcomes, progress)
            _shut_out_the_disabled(change, outcomes)
            _journal(change, outcomes, plan, files)
    return replace(plan, written=True)


def _shut_out_the_disabled(change: Change, outcomes: Sequence[Outcome]) -> None:
    people = [one.pk for outcome in outcomes if outcome.kind is PEOPLE for one in outcome.changed]
    for user in User.objects.filter(pk__in=people, is_active=False):
        shut_out(change, user)


def _journal(
    change: Change, outcomes: Sequence[Outcome], plan: Plan, files: Sequence[File]
) -> None:
    for outcome, tally in zip(outcomes, plan.tallies, strict=True):
        records, items = outcome.added + outcome.changed, tally.added + tally.changed
        for record, item in zip(records, items, strict=True):
            change.record(
                f"{record.kind.model._meta.model_name}-{'changed' if record.stored else 'added'}",
                (describe_change if record.stored else describe_addition)(tally, item),
                agency_id=_agency_id(record),
                unit_id=record.pk if record.kind is UNITS else None,
            )
    tallies = " ".join(map(str, plan.tallies))
    change.record("imported", f"Imported {listed(file.name for file in files)}. {tallies}")


def _agency_id(record: Record) -> int | None:
    agency = record if record.kind is AGENCIES else record.values.get("agency")
    return agency.pk if agency else None
