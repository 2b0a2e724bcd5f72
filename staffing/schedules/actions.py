"""Each change to a standing schedule, and the job that keeps its reports ahead of the clock."""

from collections.abc import Iterator
from contextlib import contextmanager
from datetime import date, datetime

from portal.accounts.actor import Actor
from portal.accounts.roles import Can
from portal.journal.actions import Change, changing
from portal.refusals import Refused
from portal.wording import counted
from staffing.actions.reporting import is_the_ecc
from staffing.models import Schedule, Submission
from staffing.queries.agencies import agency_open_to
from staffing.queries.roster import current_roster
from staffing.queries.timelines import timelines_ahead
from staffing.reminders.actions import call_off_reminders
from staffing.rules.news import rest_of_shift
from staffing.rules.roster import Roster
from staffing.schedules.filling import cut_reports, fill_ahead, fill_days, start_afresh
from staffing.schedules.queries import horizon, schedules_behind, standing_schedules
from staffing.schedules.rules.patterns import first_clash
from staffing.schedules.rules.plans import (
    Plan,
    check_near,
    check_plan,
    day_in_words,
    describe_plan,
    plan_caution,
    why_stalled,
)

MOST_SCHEDULES = 20  # for one unit


def add_schedule(*, by: Actor, plan: Plan, now: datetime) -> Schedule:
    """Sent twice, it makes one schedule."""
    with changing(by, now) as change:
        roster = _roster_for(by, plan.unit_id)
        others = list(standing_schedules(roster, change.now).filter(unit_id=plan.unit_id))
        if same := next((other for other in others if other.plan == plan), None):
            return same
        if len(others) >= MOST_SCHEDULES:
            raise Refused(f"A unit can have at most {MOST_SCHEDULES} schedules. End one first.")
        return _save(Schedule(made_at=change.now), plan, "Schedule added", change, roster)


def change_schedule(
    *, by: Actor, schedule_id: int, plan: Plan, revision: int, now: datetime
) -> Schedule:
    """From now on. `revision` is the one that the sender was looking at."""
    with changing(by, now) as change:
        schedule, roster = _standing(by, schedule_id)
        if plan.unit_id != schedule.unit_id:
            raise Refused("A schedule stays with its unit. End it, and add one for the other.")
        if revision == schedule.revision:
            return _save(schedule, plan, "Schedule changed", change, roster)
        if plan == schedule.plan:
            return schedule
        raise Refused(
            "Someone changed this schedule after you opened it. It now says: "
            f"{describe_plan(schedule.plan, roster)} Save again if yours still applies."
        )


def end_schedule(*, by: Actor, schedule_id: int, now: datetime) -> None:
    """At once, even for the crew on duty. What people have reported or confirmed stays."""
    with changing(by, now) as change:
        schedule, roster = _standing(by, schedule_id)
        with _telling(change, roster, schedule.plan, "Schedule ended") as submission:
            cut_reports(schedule, submission)
            schedule.ended_at = change.now
            schedule.save(update_fields=["ended_at"])


def skip_day(*, by: Actor, schedule_id: int, day: date, now: datetime) -> None:
    with changing(by, now) as change:
        schedule, roster = _standing(by, schedule_id)
        check_near(day, change.now, "day")
        occurrences = schedule.plan.pattern.occurrences_on(day, roster.clock)
        if not any(period.end > change.now for period in occurrences):
            message = f"This schedule has no crew to come on {day_in_words(day)}. Check the date."
            raise Refused(message, field="day")
        if schedule.skips.get_or_create(day=day)[1]:
            what = f"Schedule skipped on {day_in_words(day)}"
            with _telling(change, roster, schedule.plan, what) as submission:
                cut_reports(schedule, submission, [period.start for period in occurrences])


def unskip_day(*, by: Actor, schedule_id: int, day: date, now: datetime) -> None:
    with changing(by, now) as change:
        schedule, roster = _standing(by, schedule_id)
        if fault := why_stalled(schedule.plan, roster):
            raise Refused(f"{fault} Change the schedule first.")
        if schedule.skips.filter(day=day).delete()[0]:
            what = f"Schedule put back on {day_in_words(day)}"
            with _telling(change, roster, schedule.plan, what) as submission:
                schedule.revision += 1
                if schedule.filled_through and day <= schedule.filled_through:
                    fill_days(schedule, [day], submission, roster)
                schedule.save(update_fields=["revision"])


def extend_schedules(*, by: Actor, now: datetime) -> None:
    """The horizon moves at midnight, so this comes to one line of the journal a day."""
    by.require(Can.ADMINISTER)
    if not schedules_behind(current_roster(), now):
        return
    with changing(by, now) as change:
        roster = current_roster()
        through = day_in_words(horizon(roster, change.now))
        submissions: dict[int, Submission] = {}
        made = 0
        for schedule in schedules_behind(roster, change.now):
            agency_id = roster.units[schedule.unit_id].agency_id
            if agency_id not in submissions:
                submissions[agency_id] = Submission.objects.create(
                    agency_id=agency_id,
                    summary=f"Standing schedules extended through {through}.",
                    **change.credit,
                )
            made += fill_ahead(schedule, submissions[agency_id], roster)
        if submissions:
            text = f"Standing schedules extended through {through}: {counted(made, 'report')}."
            change.record("schedules extended", text)


def _roster_for(by: Actor, unit_id: int) -> Roster:
    roster = current_roster()
    if unit_id not in roster.units:
        raise Refused("That unit is no longer on the roster.")
    agency_open_to(by, roster, roster.units[unit_id].agency_id)
    return roster


def _standing(by: Actor, schedule_id: int) -> tuple[Schedule, Roster]:
    schedule = Schedule.objects.filter(pk=schedule_id, ended_at=None).first()
    if schedule is None:
        raise Refused("That schedule has been ended. Add a new one if you need it.")
    return schedule, _roster_for(by, schedule.unit_id)


def _save(schedule: Schedule, plan: Plan, what: str, change: Change, roster: Roster) -> Schedule:
    check_plan(plan, roster, change.now)
    for other in standing_schedules(roster, change.now).filter(unit_id=plan.unit_id):
        if other != schedule and (
            day := first_clash(plan.pattern, other.plan.pattern, roster.clock, change.now)
        ):
            raise Refused(
                f"On {day_in_words(day)} this overlaps another schedule: "
                f"{describe_plan(other.plan, roster)} Change the hours, or end that one first."
            )
    with _telling(change, roster, plan, what) as submission:
        submission.cautions = plan_caution(plan, roster)
        schedule.plan, schedule.saved_in = plan, submission
        start_afresh(schedule, submission)
        fill_ahead(schedule, submission, roster)
    return schedule


@contextmanager
def _telling(change: Change, roster: Roster, plan: Plan, what: str) -> Iterator[Submission]:
    """A person's change to a schedule is a submission, which the ECC may need to see."""
    unit, now = roster.units[plan.unit_id], change.now
    summary = f"{what}: {describe_plan(plan, roster)}"
    before = timelines_ahead(roster, [unit.id], now)
    submission = Submission.objects.create(
        agency_id=unit.agency_id, summary=summary, **change.credit
    )
    yield submission
    after = timelines_ahead(roster, [unit.id], now)
    is_news = rest_of_shift(before, unit.id, now) != rest_of_shift(after, unit.id, now)
    submission.is_mid_shift = is_news and not is_the_ecc(change.by)
    submission.save(update_fields=["cautions", "is_mid_shift"])
    change.record("schedule", summary, agency_id=unit.agency_id, unit_id=unit.id)
    call_off_reminders(change, unit.agency_id, before)
