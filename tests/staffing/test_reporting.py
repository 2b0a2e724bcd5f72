import pytest
from django.core.exceptions import PermissionDenied

from portal.accounts.models import User
from portal.journal.models import Entry
from portal.refusals import Refused
from staffing.models import Report, Submission
from staffing.rules.periods import Period
from staffing.rules.timeline import State
from staffing.rules.updates import EndStaffing, NoCrew, OutOfService, Staffed, Withdraw
from tests.county import at, send, staff, staffing_of, unit

pytestmark = pytest.mark.usefixtures("county")


def states(name, *times):
    return [staffing_of(name, at(time)).state for time in times]


def test_a_night_report_still_counts_at_0559_and_not_at_0600():
    staff("MDC100", "1800-0559")
    assert states("100", "17:59:59", "18:00", "2027-01-13 05:59:59", "2027-01-13 06:00") == [
        State.NOT_REPORTED,
        State.STAFFED,
        State.STAFFED,
        State.NOT_REPORTED,
    ]


def test_a_late_report_is_not_backdated():
    staff("MDC100", "0600-1759")
    assert states("100", "11:59", "12:00") == [State.NOT_REPORTED, State.STAFFED]


def test_a_new_report_replaces_all_that_is_left_of_one_it_overlaps_and_says_so():
    staff("MDC100", "until 0600")
    staff("MDC100", "tomorrow 0800-1000")
    sent = staff("RES100", "1400-1600")
    assert [staffing_of("100", at(t)).level.name for t in ("13:59", "14:00")] == ["Medic", "Rescue"]
    assert states("100", "16:00", "2027-01-13 08:00") == [State.NOT_REPORTED, State.STAFFED]
    assert (
        "drops the crew of Ambulance 100 for Tue 12 Jan at 1600 to Wed 13 Jan at 0600"
        in sent.cautions
    )


def test_ending_early_ends_only_the_report_in_force():
    staff("MDC100", "0600-1759")
    staff("MDC100", "1800-0559")
    send(EndStaffing(unit("100").id))
    assert states("100", "12:00", "17:59", "18:00") == [State.NO_CREW, State.NO_CREW, State.STAFFED]


def test_no_crew_shows_again_after_a_crew_that_covered_part_of_it():
    send(NoCrew(unit("100").id, Period(at("12:00"), at("2027-01-22 06:00"))))
    staff("MDC100", "1400-1600")
    assert states("100", "13:00", "15:00", "17:00") == [State.NO_CREW, State.STAFFED, State.NO_CREW]


def test_withdrawing_a_report_does_not_bring_back_the_one_it_replaced():
    staff("MDC100", "until 0600")
    later = staff("RES100", "1800-2000").reports.get()
    send(Withdraw(unit("100").id, later.pk))
    assert states("100", "17:00", "19:00") == [State.STAFFED, State.NOT_REPORTED]


def test_back_to_back_reports_read_as_one_run():
    staff("MDC100", "0600-1759")
    staff("MDC100", "1800-2200")
    staff("RES100", "2200-0600")
    now = staffing_of("100")
    assert (now.until, now.runs_out) == (at("22:00"), at("2027-01-13 06:00"))


@pytest.mark.parametrize(
    ("name", "crew", "lacks"),
    [
        ("E11", {"total": 2}, "needs a crew of 3, has 2"),
        ("E11", {"total": 3}, ""),
        ("MDC100", {"emts": 2}, "needs 1 paramedic, has 0"),
        ("MDC100", {"total": 0}, "needs a crew of 1, has 0"),
        ("RES100", {"total": 1}, "needs a crew of 2, has 1"),
        ("RES100", {"total": 3, "emts": 1}, "needs 2 EMTs, has 1"),
        ("RES100", {"paramedics": 1, "emts": 1}, ""),
    ],
)
def test_minimum_crew(name, crew, lacks):
    staff(name, "until 1800", **crew)
    now = staffing_of(name)
    assert (now.state, now.detail) == (State.UNDERSTAFFED if lacks else State.STAFFED, lacks)


@pytest.mark.parametrize(
    ("fits", "too_much", "cause"),
    [
        ("until 1/15 1200", "until 1/15 1201", "at most 72 hours"),
        ("1/26 1200-1800", "1/26 1201-1800", "at most 14 days ahead"),
        ("today 0600-1201", "today 0600-1200", "already over"),
    ],
)
def test_the_limits_of_a_report(fits, too_much, cause):
    staff("E11", fits)
    with pytest.raises(Refused, match=cause):
        staff("E11", too_much)


def test_a_submission_is_saved_whole_or_not_at_all():
    period = Period(at("12:00"), at("18:00"))
    with pytest.raises(Refused, match="needs a level"):
        send(NoCrew(unit("100").id, period), Staffed(unit("101").id, period))
    assert not Submission.objects.exists()
    assert not Report.objects.exists()
    assert not Entry.objects.filter(unit_id__isnull=False).exists()


def test_an_officer_cannot_report_another_agencys_unit_even_under_their_own():
    officer = User.objects.get(username="officer").as_actor()
    with pytest.raises(PermissionDenied):
        staff("MDC200", "until 1800", by=officer)
    with pytest.raises(PermissionDenied):
        send(OutOfService(unit("100").id), OutOfService(unit("200").id), by=officer)


def test_a_change_that_queued_behind_a_report_still_ends_it():
    staff("MDC100", "until 1800", now=at("12:00:02"))
    send(EndStaffing(unit("100").id), now=at("12:00:01"))
    assert states("100", "12:00:03") == [State.NO_CREW]
