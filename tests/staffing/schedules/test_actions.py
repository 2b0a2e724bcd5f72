from dataclasses import replace
from datetime import date

import pytest
from django.core.exceptions import PermissionDenied
from django.utils import timezone

from portal.accounts.models import User
from portal.journal.models import Entry
from portal.refusals import Refused
from staffing import tasks
from staffing.models import County, Level, Report, ShiftRecord, Submission
from staffing.queries.unseen import unseen_changes
from staffing.rules.periods import Period
from staffing.rules.updates import NoCrew, Withdraw
from staffing.schedules.actions import change_schedule, end_schedule, skip_day, unskip_day
from tests.county import SYSTEM, at, editing_setup, send, staff, staffing_of, unit
from tests.staffing.schedules.shorthand import ALWAYS, WEEKDAYS, plan, schedule

pytestmark = pytest.mark.usefixtures("county")


def states(*times):
    found = (staffing_of("100", at(text)) for text in times)
    return ["scheduled" if one.scheduled else str(one.state) for one in found]


def act(action, one, by=SYSTEM, **arguments):
    return action(by=by, schedule_id=one.pk, now=timezone.now(), **arguments)


def no_crew(start, end):
    return send(NoCrew(unit("100").id, Period(at(start), at(end)))).reports.get()


def test_saving_reports_two_weeks_ahead_with_no_worker_and_backdates_nothing():
    schedule("MDC100", WEEKDAYS)
    assert states("11:59", "12:00", "18:00", "2027-01-16 12:00", "2027-01-26 06:00") == [
        "not reported", "scheduled", "not reported", "not reported", "scheduled",
    ]  # fmt: skip


def test_the_job_catches_up_once_in_one_line_and_asks_nothing_of_the_ecc(clock):
    schedule("MDC100")
    schedule("E11")
    clock.set("2027-02-20 09:00")
    tasks.schedules()
    made = Report.objects.count()
    tasks.schedules()
    tasks.expiry()
    assert Report.objects.count() == made
    assert states("2027-02-20 08:59", "2027-02-20 09:00", "2027-03-06 23:00") == [
        "not reported", "scheduled", "scheduled",
    ]  # fmt: skip
    assert Entry.objects.filter(route="worker").count() == 1
    assert not unseen_changes()


@pytest.mark.parametrize(
    "order", ["report, schedule, job", "schedule, report, job", "schedule, job, report"]
)
def test_a_persons_report_wins_whichever_came_first(clock, order):
    def job():
        clock.set("2027-02-01 12:00")
        tasks.schedules()

    steps = {
        "report": lambda: no_crew("2027-02-10 10:00", "2027-02-10 12:00"),
        "schedule": lambda: schedule("MDC100"),
        "job": job,
    }
    for step in order.split(", "):
        steps[step]()
    hours = (f"2027-02-10 {hour}" for hour in ("09:59", "10:00", "12:00", "18:00"))
    assert states(*hours) == ["scheduled", "no crew", "not reported", "scheduled"]


@pytest.mark.parametrize("day", ["2027-01-20", "2027-02-10"])
def test_the_job_never_brings_back_what_a_person_cut_but_saving_again_does(clock, day):
    one = schedule("MDC100")
    report = no_crew(f"{day} 06:00", f"{day} 18:00")
    send(Withdraw(report.unit_id, report.pk))
    clock.set(f"{day} 01:00")
    tasks.schedules()
    assert states(f"{day} 12:00") == ["not reported"]
    act(change_schedule, one, plan=one.plan, revision=one.revision)
    assert states(f"{day} 12:00") == ["scheduled"]


def test_a_change_adds_cuts_and_leaves_the_past_and_peoples_reports(clock):
    one = schedule("MDC100")
    staff("RES100", "Thu 0600 to Thu 1800")
    history = list(Report.objects.order_by("pk").values())
    clock.set("14:00")
    act(change_schedule, one, plan=plan("TRM100", WEEKDAYS), revision=one.revision)
    assert list(Report.objects.order_by("pk").values())[: len(history)] == history
    levels = [staffing_of("100", at(t)).level for t in ("13:59", "14:00", "2027-01-14 12:00")]
    assert [level.name for level in levels] == ["Medic", "Trauma", "Rescue"]
    assert states("18:00") == ["not reported"]


def test_a_change_in_mid_shift_does_not_restaff_a_crew_that_a_person_sent_home(clock):
    one = schedule("MDC100")
    staff("MDC100", "until 1300")
    clock.set("15:00")
    act(change_schedule, one, plan=plan("TRM100", ALWAYS), revision=one.revision)
    assert states("15:00", "18:00") == ["not reported", "scheduled"]


@pytest.mark.parametrize("day", [date(2027, 1, 13), date(2027, 2, 10)])
def test_a_skipped_date_stays_skipped_until_it_is_put_back(clock, day):
    one = schedule("MDC100")
    act(skip_day, one, day=day)
    clock.set(f"{day} 01:00")
    tasks.schedules()
    times = [f"{day} {hour}" for hour in ("05:59", "06:00", "23:00")]
    assert states(*times) == ["scheduled", "not reported", "not reported"]
    for action in (unskip_day, unskip_day, skip_day, unskip_day):
        act(action, one, day=day)
    assert states(*times) == 3 * ["scheduled"]


def test_ending_stops_it_now_and_only_changes_to_this_shift_wait_for_the_ecc(clock):
    officer = User.objects.get(username="officer").as_actor()
    one = schedule("MDC100")
    act(skip_day, one, by=officer, day=date(2027, 1, 14))
    assert not unseen_changes()
    clock.set("13:00")
    act(end_schedule, one, by=officer)
    assert str(unseen_changes().get()) == "Schedule ended: Medic 100 staffed around the clock."
    clock.set("2027-01-13 13:00")
    tasks.schedules()
    assert states("2027-01-13 13:00", "2027-01-28 12:00") == 2 * ["not reported"]


def test_the_last_days_night_runs_into_the_next_morning():
    schedule("MDC100", replace(ALWAYS, last_day=date(2027, 1, 13)))
    assert staffing_of("100").runs_out == at("2027-01-14 06:00")


def test_a_schedule_counts_as_reporting_on_time(clock):
    schedule("MDC100")
    clock.set("2027-01-13 06:00")
    tasks.rollover()
    assert ShiftRecord.objects.get(agency__name="Ridge Rescue").outcome == "on time"


def test_new_shift_starts_recut_what_is_ahead():
    schedule("MDC100")
    with editing_setup():
        County.objects.update(shift_starts="0700")
    tasks.schedules()
    no_crew("2027-01-14 07:00", "2027-01-14 08:00")
    assert states("2027-01-14 06:59", "2027-01-14 20:00", "2027-01-15 07:00") == [
        "scheduled", "not reported", "scheduled",
    ]  # fmt: skip


def test_a_retired_level_is_scheduled_no_further(clock):
    schedule("MDC100")
    with editing_setup():
        Level.objects.filter(name="Medic").update(retired=True)
    clock.set("2027-02-20 09:00")
    tasks.schedules()
    assert not Submission.objects.filter(route="worker")


def test_only_the_agencys_own_people_may_touch_its_schedules():
    outsider, one = User.objects.get(username="outsider").as_actor(), schedule("MDC100")
    with pytest.raises(PermissionDenied):
        schedule("MDC101", by=outsider)
    with pytest.raises(PermissionDenied):
        act(end_schedule, one, by=outsider)


def test_a_scheduled_report_is_skipped_and_not_withdrawn():
    report = schedule("MDC100").reports.latest("ends")
    with pytest.raises(Refused, match="Skip its date"):
        send(Withdraw(report.unit_id, report.pk))
