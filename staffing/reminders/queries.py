"""The reminders that are due and not yet sent, and who gets each."""

from collections import defaultdict
from datetime import datetime

from portal.accounts.models import User
from portal.accounts.roles import Can, Role
from portal.notices.models import Notice
from staffing.models import Agency, Membership, Report
from staffing.queries.timelines import load_timelines
from staffing.reminders.rules import Reminder, crew_reminder, crews_ending, shift_reminder
from staffing.rules.periods import DAY, Period
from staffing.rules.roster import Roster


def reminders_to_send(roster: Roster, now: datetime) -> list[tuple[Reminder, list[User]]]:
    due = _due(roster, now)
    earlier = Notice.objects.filter(once__in=[reminder.once for reminder in due])
    sent = set(earlier.values_list("once", flat=True))
    unsent = [reminder for reminder in due if reminder.once not in sent]
    members = defaultdict(list)
    rows = Membership.objects.filter(agency_id__in={reminder.agency_id for reminder in unsent})
    for row in rows.select_related("user").order_by("user_id"):
        if Can.REPORT in row.user.abilities:
            members[row.agency_id].append(row.user)
    return [(one, _told(one, members[one.agency_id])) for one in unsent if members[one.agency_id]]


def _due(roster: Roster, now: datetime) -> list[Reminder]:
    shift = roster.clock.shift_at(now).period
    timelines = load_timelines(roster, Period(shift.start, shift.end + DAY))
    added_at = dict(Agency.objects.values_list("pk", "added_at"))
    due = [
        reminder
        for agency in roster.agencies.values()
        if (reminder := shift_reminder(timelines, agency, now))
        # As at rollover, an agency is held to no shift that began before it was added.
        and added_at[agency.id] <= reminder.shift.period.start
    ]
    return due + [
        crew_reminder(timelines, unit, runs_out, now)
        for unit, runs_out in crews_ending(timelines, now)
        if not _just_reported(unit.id, runs_out, roster)
    ]


def _just_reported(unit_id: int, runs_out: datetime, roster: Roster) -> bool:
    """Someone gave this end so shortly before the warning that they cannot have forgotten it."""
    touching = Report.objects.filter(unit_id=unit_id, starts__lte=runs_out, ends__gte=runs_out)
    return touching.filter(made_at__gt=runs_out - 2 * roster.warn_before_end).exists()


def _told(reminder: Reminder, members: list[User]) -> list[User]:
    """Where the chief is the only one who reports, the chief gets the first reminder too."""
    officers = [user for user in members if user.role != Role.CHIEF]
    return members if reminder.with_chiefs or not officers else officers
