from staffing.models import Submission
from staffing.rules.timeline import State
from staffing.rules.updates import OutOfService
from tests.county import at, send, staff, staffing_of, unit


def test_same_as_last_time_repeats_the_last_like_shift_without_creeping_later(opens, clock):
    clock.set("18:20")
    staff("MDC100", "1800-0559")
    clock.set("2027-01-13 06:00")
    staff("RES101", "0600-1759")
    clock.set("2027-01-13 17:00")
    page = opens()
    assert "Tue 12 Jan, night shift" in page.text("repeat")
    assert page.text("repeat-sends") == (
        "Medic 100 staffed, Wed 13 Jan at 1800 to Thu 14 Jan at 0600. "
        "Ambulance 101 has no crew, Wed 13 Jan at 1800 to Thu 14 Jan at 0600."
    )
    after = page.form("repeat").send()
    assert staffing_of("100", at("2027-01-13 18:00")).until == at("2027-01-14 06:00")
    assert staffing_of("101", at("2027-01-13 18:00")).state is State.NO_CREW
    assert not after.find("repeat")


def test_it_repeats_what_really_held_and_fills_the_gaps_with_no_crew(opens, clock):
    staff("MDC100", "2000-0600", paramedics=1)
    clock.set("21:00")
    staff("MDC100", "until 2300", paramedics=1)
    clock.set("2027-01-13 17:00")
    opens().form("repeat").send()
    assert Submission.objects.latest("pk").summary.splitlines()[:3] == [
        "Medic 100 staffed (1 paramedic), Wed 13 Jan from 2000 to 2300.",
        "Ambulance 100 has no crew, Wed 13 Jan from 1800 to 2000.",
        "Ambulance 100 has no crew, Wed 13 Jan at 2300 to Thu 14 Jan at 0600.",
    ]


def test_it_follows_the_wall_clock_across_a_clock_change(opens, clock):
    clock.set("2027-11-05 17:00")
    staff("MDC100", "1900-0500")
    clock.set("2027-11-06 17:00")
    assert "Medic 100 staffed, Sat 6 Nov at 1900 to Sun 7 Nov at 0500" in opens().text(
        "repeat-sends"
    )


def test_with_no_like_shift_it_uses_any_recent_one(opens, clock):
    staff("MDC100", "0600-1759")
    clock.set("17:00")
    assert "Medic 100 staffed, Tue 12 Jan at 1800 to Wed 13 Jan at 0600" in opens().text(
        "repeat-sends"
    )


def test_it_leaves_out_a_unit_that_is_out_of_service(opens, clock):
    staff("MDC100", "0600-1759")
    staff("TRM101", "0600-1759")
    send(OutOfService(unit("101").id))
    clock.set("2027-01-13 05:00")
    assert opens().text("repeat-sends") == "Medic 100 staffed, Wed 13 Jan from 0600 to 1800."


def test_it_is_not_offered_to_an_agency_that_has_had_no_crew(opens):
    assert not opens().find("repeat")


def test_a_tap_drawn_for_one_shift_never_reports_the_next(opens, clock):
    tap = opens().form("nobody")
    clock.set("18:01")
    assert "already over" in tap.send().text("outcome")
    assert not Submission.objects.exists()


def test_no_units_staffed_warns_of_what_it_drops_and_a_double_tap_sends_once(opens):
    staff("MDC100", "0600-0600")
    page = opens()
    assert "drops the crew of Ambulance 100 for Tue 12 Jan at 1800" in page.text("nobody-sends")
    page.form("nobody").send()
    assert "Reported: no units staffed." in page.form("nobody").send().text("standing")
    assert Submission.objects.count() == 2


def test_a_tap_does_not_overwrite_a_colleague(opens):
    tap = opens().form("nobody")
    staff("MDC100", "until 1800")
    assert "Medic 100 staffed" in tap.send().text("outcome")
    assert staffing_of("100").state is State.STAFFED


def test_no_units_staffed_can_be_reported_ahead_for_any_period(opens):
    opens().form("no-units").fill(hours="2/1 0600 to 2/20 0600").send()
    assert staffing_of("101", at("2027-02-19 12:00")).state is State.NO_CREW
    assert staffing_of("101").state is State.NOT_REPORTED
