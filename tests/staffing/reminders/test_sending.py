import pytest

from portal.notices.models import Delivery, Recipient
from staffing.models import Agency, County
from staffing.rules.periods import Period
from staffing.rules.updates import NoCrew
from tests.county import at, editing_setup, send, staff, unit
from tests.staffing.schedules.shorthand import schedule


def who(copies):
    return [copy.user.username for copy in copies]


def delivery_states():
    return set(Delivery.objects.values_list("state", flat=True))


def test_officers_are_reminded_before_the_shift_and_again_with_the_chief(reminded_at):
    assert reminded_at("17:29") == []
    assert who(reminded_at("17:30")) == ["officer", "colleague"]
    assert reminded_at("18:14") == []
    assert who(reminded_at("18:15")) == ["officer", "colleague", "captain"]
    assert reminded_at("23:00") == []


def test_a_chief_with_no_officers_gets_the_first_reminder(reminded_at):
    reminded_at("17:30")
    copy = Recipient.objects.get(user__username="chief")
    assert copy.notice.subject == "Mill Fire: report staffing for the night shift"


@pytest.mark.parametrize(
    ("back_at", "subject"),
    [
        ("20:00", "Overdue: Ridge Rescue has not reported for the night shift"),
        ("2027-01-13 05:45", "Ridge Rescue: report staffing for the day shift"),
        ("2027-01-15 09:00", "Overdue: Ridge Rescue has not reported for the day shift"),
    ],
)
def test_after_downtime_only_what_still_matters_is_sent(reminded_at, back_at, subject):
    (notice,) = {copy.notice for copy in reminded_at(back_at)}
    assert notice.subject == subject


@pytest.mark.parametrize(
    "report", [lambda: staff("MDC100", "1800-0559"), lambda: schedule("MDC100")]
)
def test_a_report_calls_off_what_has_not_gone_out(reminded_at, report):
    reminded_at("17:30")
    staff("MDC101", "Thu 0600 to Thu 1800")
    assert delivery_states() == {"waiting"}
    report()
    assert delivery_states() == {"withdrawn"}
    assert reminded_at("18:15") == []


def test_an_agency_that_is_not_expected_to_report_is_left_alone(reminded_at):
    with editing_setup():
        Agency.objects.update(expected_to_report=False)
    assert reminded_at("17:30") == []


def test_the_county_sets_the_times(reminded_at):
    with editing_setup():
        County.objects.update(
            remind_before_minutes=60, remind_after_minutes=5, warn_before_end_minutes=0
        )
    staff("MDC100", "until 1500")
    times = ("14:59", "16:59", "17:00", "18:04", "18:05")
    assert [len(reminded_at(time)) for time in times] == [0, 0, 2, 0, 3]


def test_a_crew_that_ends_in_mid_shift_is_warned_until_it_extends(reminded_at):
    staff("MDC100", "until 1500")
    staff("MDC101", "until 0600")
    assert reminded_at("14:29") == []
    first, _ = reminded_at("14:30")
    assert first.notice.subject == "Medic 100 is staffed only until 1500"
    staff("RES101", "until 0600")
    assert delivery_states() == {"waiting"}
    staff("MDC100", "until 1800")
    assert delivery_states() == {"withdrawn"}
    assert reminded_at("17:45") == []  # it ends with the shift


def test_no_warning_for_a_crew_that_is_relieved_just_reported_or_already_gone(reminded_at, clock):
    staff("MDC100", "until 1500")
    staff("RES100", "1500-1630")
    staff("MDC101", "until 1800")
    clock.set("14:20")
    send(NoCrew(unit("101").id, Period(at("15:00"), at("18:00"))))
    assert reminded_at("14:30") == reminded_at("16:30") == []
