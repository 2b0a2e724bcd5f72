"""Reading schedules, and what stands in their way."""

from datetime import date, datetime

from django.db.models import Min, Q, QuerySet

from staffing.models import Report, Schedule
from staffing.rules.periods import DAY, Period
from staffing.rules.roster import Roster
from staffing.rules.shifts import CountyClock
from staffing.schedules.rules.patterns import earliest_day
from staffing.schedules.rules.plans import why_stalled


def standing_schedules(roster: Roster, now: datetime) -> QuerySet[Schedule]:
    """Those that nobody has ended, and that have not run past their last day."""
    running = Q(last_day=None) | Q(last_day__gte=earliest_day(roster.clock, now))
    return Schedule.objects.filter(running, ended_at=None).order_by("pk")


def horizon(roster: Roster, now: datetime) -> date:
    """The last day to have its reports: just past the furthest shift that a form can open."""
    return (now + roster.furthest_ahead).astimezone(roster.clock.zone).date() + DAY


def clock_key(clock: CountyClock) -> str:
    return " ".join([clock.zone.key, *(f"{start:%H%M}" for start in clock.shift_starts)])


def schedules_behind(roster: Roster, now: datetime) -> list[Schedule]:
    behind = standing_schedules(roster, now).exclude(
        filled_through__gte=horizon(roster, now), filled_for=clock_key(roster.clock)
    )
    return [schedule for schedule in behind if not why_stalled(schedule.plan, roster)]


def reported_by_people(schedule: Schedule, since: datetime) -> list[Period]:
    """The periods in which a person's report beats this schedule.

    A report that was withdrawn or cut short after the schedule was saved still counts in full. It
    would have cut any occurrence that existed then, and when the job ran must make no difference.
    """
    rows = (
        Report.objects.filter(unit_id=schedule.unit_id, schedule=None, ends__gt=since)
        .values_list("id", "starts", "ends")
        .annotate(cut=Min("cuts__ends", filter=Q(cuts__submission__lt=schedule.saved_in_id)))
    )
    return [Period(starts, cut or ends) for _, starts, ends, cut in rows]
