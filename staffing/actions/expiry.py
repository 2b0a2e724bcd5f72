"""Journalling each report that runs out. The board never waits for this: it reads the clock."""

from datetime import datetime

from portal.accounts.actor import Actor
from portal.accounts.roles import Can
from portal.journal.actions import changing
from staffing.models import Report
from staffing.queries.roster import current_roster
from staffing.rules.roster import Roster

# Catching up after downtime lets go of the write lock this often.
_BATCH = 200


def record_expiries(*, by: Actor, now: datetime) -> None:
    by.require(Can.ADMINISTER)
    ended = Report.objects.filter(closed_at=None, ends__lte=now).order_by("ends", "pk")
    while ended.exists():
        with changing(by, now) as change:
            roster = current_roster()
            batch = list(ended.select_related("unit").prefetch_related("cuts")[:_BATCH])
            for report in batch:
                # Whatever cut a report short is in the journal already, and so is a schedule.
                if report.staffed and not report.schedule_id and not report.cuts.all():
                    change.record(
                        "ran out",
                        _describe(report, roster),
                        agency_id=report.unit.agency_id,
                        unit_id=report.unit_id,
                    )
            Report.objects.filter(pk__in=[one.pk for one in batch]).update(closed_at=change.now)


def _describe(report: Report, roster: Roster) -> str:
    unit = roster.units.get(report.unit_id)  # None if it has since been retired
    title = unit.title(roster.level(report.level_id)) if unit else report.unit.call_sign
    return f"The report for {title} ran out {roster.clock.dated(report.ends)}."
