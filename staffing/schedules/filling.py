"""Turning a schedule into reports, and cutting them again. The caller holds the write lock."""

from collections.abc import Iterable
from datetime import date, datetime

from django.db.models import F

from staffing.models import Cut, Report, Schedule, Submission
from staffing.rules.periods import DAY
from staffing.rules.roster import Roster
from staffing.schedules.queries import clock_key, horizon, reported_by_people
from staffing.schedules.rules.patterns import days_from, earliest_day, left_by_reports


def fill_ahead(schedule: Schedule, submission: Submission, roster: Roster) -> int:
    """Report each day past the bookmark, and save. No day is gone over twice, so a cut stays."""
    now = submission.made_at
    if schedule.filled_for != clock_key(roster.clock):
        start_afresh(schedule, submission)
    first, last = earliest_day(roster.clock, now), horizon(roster, now)
    if schedule.filled_through:
        first = max(first, schedule.filled_through + DAY)
        last = max(last, schedule.filled_through)
    schedule.filled_through, schedule.filled_for = last, clock_key(roster.clock)
    schedule.save()
    return fill_days(schedule, days_from(first, last), submission, roster)


def fill_days(
    schedule: Schedule, days: Iterable[date], submission: Submission, roster: Roster
) -> int:
    now, plan = submission.made_at, schedule.plan
    skipped = set(schedule.skips.values_list("day", flat=True))
    reported = reported_by_people(schedule, since=now - 2 * DAY)
    reports = []
    for day in sorted(set(days) - skipped):
        for whole in plan.pattern.occurrences_on(day, roster.clock):
            left = left_by_reports(whole.onward_from(schedule.made_at), reported).onward_from(now)
            if not left.is_empty:
                reports.append(
                    Report(
                        submission=submission,
                        schedule=schedule,
                        schedule_revision=schedule.revision,
                        unit_id=plan.unit_id,
                        made_at=now,
                        stated_start=whole.start,
                        starts=left.start,
                        ends=left.end,
                        staffed=True,
                        level_id=plan.level_id,
                        crew=plan.crew.total,
                        paramedics=plan.crew.paramedics,
                        emts=plan.crew.emts,
                    )
                )
    return len(Report.objects.bulk_create(reports))


def start_afresh(schedule: Schedule, submission: Submission) -> None:
    """Cut all that is left of its reports, so that they can be made again."""
    if schedule.pk:
        cut_reports(schedule, submission)
    schedule.revision += 1
    schedule.filled_through = None


def cut_reports(
    schedule: Schedule, submission: Submission, starts: Iterable[datetime] | None = None
) -> None:
    """End its reports now: all of them, or those of the occurrences with these starts."""
    now = submission.made_at
    over = Cut.objects.filter(report__schedule=schedule, report__ends__gt=now)
    over = over.filter(ends__lte=now) | over.filter(ends__lte=F("report__starts"))
    live = schedule.reports.filter(ends__gt=now).exclude(pk__in=over.values("report"))
    if starts is not None:
        live = live.filter(stated_start__in=list(starts))
    Cut.objects.bulk_create(
        Cut(report=report, submission=submission, made_at=now, ends=now) for report in live
    )
