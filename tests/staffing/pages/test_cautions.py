"""What an officer would not expect is said before sending, and again on the receipt."""

import pytest

from portal.journal.models import Entry
from staffing.models import Submission
from staffing.rules.timeline import State
from staffing.rules.updates import OutOfService
from tests.county import send, staff, staffing_of, unit


@pytest.mark.parametrize(
    ("call_sign", "form_id"), [("100", "extend"), ("100", "ahead"), (None, "no-units")]
)
def test_an_end_that_just_passed_gets_a_caution_on_each_form(opens, clock, call_sign, form_id):
    clock.set("23:12")
    staff("MDC100", "until 0600")
    form = opens("officer", call_sign).form(form_id).fill(hours="until 2300")
    if form_id == "ahead":
        form.fill(level="Medic")
    caution = "2300 was 12 minutes ago, so this runs for 24 hours."
    assert caution in form.preview()
    assert caution in form.send().text("outcome")


def test_an_end_that_just_passed_names_its_row(opens, clock):
    clock.set("23:12")
    form = opens().form("shift").row("100", level="Medic", hours="1800-2200")
    caution = (
        "Ambulance 100: 2200 was 72 minutes ago, so this does not start until Wed 13 Jan at 1800"
    )
    assert caution in form.preview()
    assert caution in form.send().text("outcome")


@pytest.mark.parametrize(
    ("time", "hours", "understood"),
    [
        ("12:00", "until 0200", "Tue 12 Jan at 1800 to Wed 13 Jan at 0200"),
        ("17:30", "until 0200", "Tue 12 Jan at 1800 to Wed 13 Jan at 0200"),
        ("17:30", "now-0200", "Tue 12 Jan at 1730 to Wed 13 Jan at 0200"),
        ("19:00", "0600-0600", "Wed 13 Jan at 0600 to Thu 14 Jan at 0600"),
    ],
)
def test_hours_for_the_next_shift_start_with_it(opens, clock, time, hours, understood):
    clock.set(time)
    form = opens().follow("Next shift").form("shift").row("100", level="Medic", hours=hours)
    assert f"Medic 100 staffed, {understood}." in form.preview()
    assert f"Medic 100 staffed, {understood}." in form.send().text("outcome")


def test_an_end_before_the_coming_shift_is_not_taken_for_tomorrows(opens, clock):
    clock.set("17:30")
    page = opens().form("shift").row("100", level="Medic", hours="until 1800").send()
    assert "ends before this shift starts at 1800" in page.text("outcome")
    assert not Submission.objects.exists()


def test_ending_early_says_that_a_later_report_stands(opens):
    staff("MDC100", "until 1500")
    staff("MDC100", "1800-0600")
    outcome = opens("officer", "100").form("end").send().text("outcome")
    assert "A later report stands, so Ambulance 100 is due again at 1800." in outcome


def test_a_reason_for_being_out_of_service_cannot_hold_hours(opens):
    page = opens("officer", "100").form("out").fill(reason="Brakes until 2330").send()
    assert "stays out until someone puts it back" in page.text("outcome")
    assert staffing_of("100").state is State.NOT_REPORTED


def test_crews_that_cannot_be_sent_are_none_available(opens):
    assert "no units staffed" in opens().form("nobody").send().text("standing")
    staff("MDC100", "until 1800", emts=2)
    assert "none available" in opens().text("standing")
    staff("MDC100", "until 1800")
    send(OutOfService(unit("100").id))
    assert "none available" in opens().text("standing")


def test_a_shut_fold_shows_the_crew_that_it_would_send_again(opens):
    staff("MDC100", "until 1800", paramedics=1, emts=0)
    assert "Paramedics: 1 · EMTs: 0" in opens().text("shift")


def test_a_receipt_folds_units_with_no_crew_and_the_journal_does_not(opens):
    assert (
        opens()
        .form("nobody")
        .send()
        .text("outcome")
        .endswith("1200 No crew for Ambulance 100 and Ambulance 101, Tue 12 Jan from 1200 to 1800.")
    )
    assert Entry.objects.filter(kind="no crew").count() == 2
