import pytest

from staffing.models import Submission
from staffing.rules.timeline import State
from tests.county import at, staff, staffing_of
from tests.staffing.pages.phone import attributes, elements


@pytest.fixture
def medic(opens):
    staff("MDC100", "0600-1759", paramedics=1, emts=1)
    return opens().follow("Ambulance 100")


def test_the_timeline_is_drawn_to_scale_and_told_in_words(medic):
    assert "Medic (1 paramedic, 1 EMT) until 1800" in medic.text("status")
    drawn = [attributes(e) for e in elements(medic.find("status"))]
    assert [(d["x"], d["width"]) for d in drawn if d.get("class") == "staffed"] == [("25.0%",) * 2]
    assert [d["x1"] for d in drawn if d.get("class") == "now"] == ["25.0%"]


def test_a_change_of_level_starts_now_and_keeps_the_end(medic):
    medic.form("level").fill(level="Rescue", paramedics="0", emts="2").send()
    now = staffing_of("100")
    assert (now.state, now.level.name, now.until) == (State.STAFFED, "Rescue", at("18:00"))


def test_extending_keeps_the_level_and_crew_and_ending_now_ends_it_all(medic):
    page = medic.form("extend").fill(hours="2100").send()
    assert "Medic (1 paramedic, 1 EMT) until 2100" in page.text("status")
    page.form("end").send()
    assert {staffing_of("100", at(t)).state for t in ("12:00", "20:00")} == {State.NO_CREW}


@pytest.mark.parametrize("hours", ["until 1800", "until Thu 0600"])
@pytest.mark.parametrize("left_at", ["1000", "1155", "1200"])
def test_ending_at_a_time_that_has_just_passed_ends_now_and_not_tomorrow(opens, hours, left_at):
    staff("MDC100", hours)
    page = opens("officer", "100").form("end").fill(hours=left_at).send()
    assert f"{left_at} has passed, so this ends now." in page.text("outcome")
    assert staffing_of("100").state is State.NO_CREW


def test_ending_tomorrow_at_that_time_is_done_by_naming_the_day(opens):
    staff("MDC100", "until Thu 0600")
    opens("officer", "100").form("end").fill(hours="Wed 1155").send()
    assert staffing_of("100").until == at("2027-01-13 11:55")


def test_ending_at_a_time_keeps_the_crew_until_then(medic):
    medic.form("end").fill(hours="3pm").send()
    assert staffing_of("100").until == at("15:00")


@pytest.mark.parametrize(
    ("form", "typed", "message"),
    [
        ("extend", "1700", "is not after Tue 12 Jan at 1800"),
        ("extend", "1900-2100", "is not one time"),
        ("extend", "", "Type the hours"),
        ("end", "1900", "is not before Tue 12 Jan at 1800"),
        ("end", "soon", "is not one time"),
    ],
)
def test_a_time_that_makes_no_sense_is_refused_and_kept(medic, form, typed, message):
    page = medic.form(form).fill(hours=typed).send()
    assert message in page.text("outcome")
    assert page.form(form).data["hours"] == typed
    assert Submission.objects.count() == 1


def test_end_now_drawn_for_the_day_crew_never_ends_the_night_crew(opens, clock):
    staff("MDC100", "0600-1759")
    staff("TRM100", "1800-0559")
    form = opens("officer", "100").form("end")
    clock.set("18:01")
    assert "already over" in form.send().text("outcome")
    assert staffing_of("100").state is State.STAFFED


@pytest.mark.parametrize(
    ("day", "hours", "understood"),
    [
        ("2027-01-15", "from 1800 to 0559", "Fri 15 Jan at 1800 to Sat 16 Jan at 0600"),
        ("2027-01-15", "0000-0600", "Fri 15 Jan from 0000 to 0600"),
        ("2027-01-12", "until 2000", "Tue 12 Jan from 1200 to 2000"),
        ("2027-01-15", "until 2000", "does not start on Fri 15 Jan"),
        ("2027-02-15", "1800-0559", "at most 14 days ahead"),
        ("0001-01-01", "1800-0559", "Check the year"),
    ],
)
def test_reporting_ahead_reads_the_hours_on_the_day_given(opens, day, hours, understood):
    form = opens("officer", "101").form("ahead").fill(level="Trauma", day=day, hours=hours)
    assert understood in form.preview()
    assert understood in form.send().text("outcome")


def test_a_coming_report_can_be_withdrawn_once(opens):
    staff("MDC100", "1800-0559")
    form = opens("officer", "100").button("Withdraw")
    form.send()
    assert "is withdrawn" in form.send().text("outcome")
    assert staffing_of("100", at("19:00")).state is State.NOT_REPORTED


def test_a_relief_crew_is_offered_only_to_units_that_share_one(opens):
    assert not opens("officer", "100").find("relief")
    page = opens("chief", "E1107").form("relief").fill(hours="until 1800").send()
    assert "2 crews Tue 12 Jan from 1200 to 1800" in page.text("status")


def test_a_unit_goes_out_of_service_with_a_reason_and_comes_back(medic):
    form = medic.form("out").fill(reason="<b>Flat</b>\ntire")
    form.send()
    page = form.send()
    assert "Out of service" in page.text("status")
    assert not list(elements(page.find("main"), "b"))
    assert staffing_of("100").detail == "<b>Flat</b> tire"
    page.button("Put back in service").send()
    assert staffing_of("100").state is State.STAFFED


def test_after_a_colleagues_change_the_form_keeps_the_typing_and_builds_on_theirs(medic):
    form = medic.form("extend").fill(hours="2100")
    staff("TRM100", "until 1800")
    page = form.send()
    assert "Trauma 100 staffed" in page.text("outcome")
    assert staffing_of("100").until == at("18:00")
    assert "Trauma until 2100" in page.form("extend").send().text("status")
