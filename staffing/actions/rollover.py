"""Closing each shift that has ended, with a record of who reported for it."""

from collections.abc import Sequence
from datetime import datetime

from portal.accounts.actor import Actor
from portal.accounts.roles import Can
from portal.journal.actions import Change, changing
from portal.wording import listed
from staffing.models import Agency, ShiftRecord
from staffing.queries.rollover import past_reports, shift_due_to_close
from staffing.queries.roster import current_roster
from staffing.rules.rollover import reported_since
from staffing.rules.roster import Roster
from staffing.rules.shifts import Shift

Outcome = ShiftRecord.Outcome


def roll_over(*, by: Actor, now: datetime) -> None:
    """Oldest first, and each in its own change, so that catching up never holds up a report."""
    by.require(Can.ADMINISTER)
    while shift_due_to_close(current_roster(), now):
        with changing(by, now) as change:
            # Ask again under the lock: another worker may have just closed it.
            roster = current_roster()
            if shift := shift_due_to_close(roster, now):
                _close(shift, roster, change)


def _close(shift: Shift, roster: Roster, change: Change) -> None:
    period = shift.period
    reports = past_reports(period)
    records = []
    for agency in Agency.objects.filter(retired=False, added_at__lte=period.start):
        reported_at = reported_since(roster, agency.pk, shift, reports.get(agency.pk, []))
        records.append(
            ShiftRecord(
                agency=agency,
                starts=period.start,
                ends=period.end,
                expected=agency.expected_to_report and bool(roster.units_of(agency.pk)),
                outcome=_outcome(reported_at, shift),
                reported_at=reported_at,
            )
        )
    ShiftRecord.objects.bulk_create(records)
    closed = f"{shift.name} shift closed, {roster.clock.spelled_out(period)}."
    change.record("shift closed", " ".join([closed, *_tally(records)]))


def _outcome(reported_at: datetime | None, shift: Shift) -> Outcome:
    if reported_at is None:
        return Outcome.NOT_REPORTED
    return Outcome.ON_TIME if reported_at <= shift.period.start else Outcome.LATE


def _tally(records: Sequence[ShiftRecord]) -> list[str]:
    expected = [record for record in records if record.expected]
    on_time = sum(record.outcome == Outcome.ON_TIME for record in expected)
    sentences = [f"On time: {on_time} of {len(expected)}."]
    for outcome in (Outcome.LATE, Outcome.NOT_REPORTED):
        if names := [record.agency.name for record in expected if record.outcome == outcome]:
            sentences.append(f"{outcome.capitalize()}: {listed(names)}.")
    return sentences
