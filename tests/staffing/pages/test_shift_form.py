import re

import pytest

from staffing.models import Report, Submission, Unit
from staffing.rules.timeline import State
from tests.county import at, editing_setup, staff, staffing_of, unit
from tests.staffing.pages.phone import Page, attributes, elements


def test_one_send_reports_every_unit_and_shows_a_receipt(opens, clock):
    clock.set("17:30")
    form = opens().form("shift")
    assert (form.shows("100"), form.shows("101")) == ("No crew", "No crew")
    page = form.row("100", level="Medic").send()
    assert page.text("outcome") == (
        "The ECC has it Received 1730 Medic 100 staffed, Tue 12 Jan at 1800 to Wed 13 Jan at 0600. "
        "Ambulance 101 has no crew, Tue 12 Jan at 1800 to Wed 13 Jan at 0600."
    )
    assert page.text("standing").startswith("Reported: 1 unit staffed.")
    assert page.form("shift").shows("100") == "Medic"


def test_a_row_offers_only_the_crew_counts_that_matter(opens):
    names = opens("chief").form("shift").data
    engine, ambulance = f"u{unit('E1107').id}-", f"u{unit('M1107').id}-"
    assert {engine + "total", ambulance + "paramedics", ambulance + "emts"} <= names.keys()
    assert engine + "emts" not in names


def test_a_short_crew_is_previewed_then_saved_with_a_caution(opens):
    form = opens("chief").form("shift").row("E1107", level="Staffed", total="2", hours="til 2100")
    assert "Tue 12 Jan from 1200 to 2100. M1107 has no crew" in form.preview()
    assert "needs a crew of 3, has 2" in form.preview()
    assert not Submission.objects.exists()
    assert "will not be dispatched" in form.send().text("outcome")
    assert staffing_of("E1107").state is State.UNDERSTAFFED


@pytest.mark.parametrize("hours", ["0600-0600", "1400-1600"])
def test_an_untouched_row_that_is_reported_is_not_sent_again(opens, hours):
    staff("MDC100", hours)
    opens().form("shift").row("101", level="Rescue").send()
    assert Report.objects.filter(unit_id=unit("100").id).count() == 1


def test_sending_with_nothing_changed_saves_nothing(opens):
    page = opens().form("shift").send().form("shift").send()
    assert "already has this report" in page.text("outcome")
    assert Submission.objects.count() == 1


def test_changing_the_level_keeps_the_reported_hours(opens):
    staff("MDC100", "0600-0600")
    opens().form("shift").row("100", level="Trauma").send()
    now = staffing_of("100")
    assert (now.level.name, now.until) == ("Trauma", at("2027-01-13 06:00"))


def test_no_crew_ends_every_crew_in_the_shift(opens):
    staff("MDC100", "until 1400")
    staff("TRM100", "1400-1800")
    opens().form("shift").row("100", level="No crew").send()
    assert staffing_of("100", at("15:00")).state is State.NO_CREW


def test_no_crew_by_default_leaves_last_shifts_crew_its_last_hour(opens, clock):
    staff("MDC100", "0700-1900")
    clock.set("17:30")
    opens().form("shift").send()
    assert staffing_of("100", at("18:59")).state is State.STAFFED
    assert staffing_of("100", at("19:00")).state is State.NO_CREW


@pytest.mark.parametrize(
    ("typed", "message", "box"),
    [
        ({"level": "Medic", "hours": "6-6"}, "ambiguous", "hours"),
        ({"level": "Medic", "when": "Other"}, "No hours given", "hours"),
        ({"level": "Medic", "when": "Tue night", "hours": "til 2100"}, "also typed", "hours"),
        ({"level": "Medic", "hours": "tue 1800 to sun 1800"}, "at most 72 hours", "hours"),
        ({"level": "Medic", "emts": "21"}, "from 0 to 20", "emts"),
        ({"emts": "2"}, "chose No crew", "level_0"),
    ],
)
def test_an_error_links_to_its_field_keeps_the_typing_and_saves_nothing(opens, typed, message, box):
    form = opens().form("shift").row("101", level="Rescue").row("100", **typed)
    page = form.send()
    assert re.search(f"Ambulance 100: .*{message}", page.text("outcome"))
    link = attributes(next(elements(page.find("outcome"), "a")))["href"]
    assert link == f"#id_u{unit('100').id}-{box}"
    assert page.find(link[1:])
    kept = page.form("shift").data
    assert all(kept[name] == form.data[name] for name in kept if name.startswith("u"))
    assert not Submission.objects.exists()


def test_until_1800_drawn_at_1750_and_sent_at_1801_never_becomes_24_hours(opens, clock):
    clock.set("17:50")
    form = opens().follow("This shift").form("shift").row("100", level="Medic", hours="until 1800")
    clock.set("18:01")
    page = form.send()
    assert "already over" in page.text("outcome")
    assert "already over" in page.form("shift").send().text("outcome")
    assert not Submission.objects.exists()


def test_next_shift_drawn_before_a_shift_change_means_the_dates_it_showed(opens, clock):
    form = opens().follow("Next shift").form("shift").row("100", level="Medic")
    clock.set("18:30")
    assert "Tue 12 Jan at 1830 to Wed 13 Jan at 0600" in form.send().text("outcome")


def test_hours_typed_for_a_later_shift_fall_in_that_shift(county, signed_in):
    page = Page.open(signed_in("officer"), "/staffing/?shift=20270115T2300Z")
    page = page.form("shift").row("100", level="Medic", hours="2000-0200").send()
    assert "Medic 100 staffed, Fri 15 Jan at 2000 to Sat 16 Jan at 0200" in page.text("outcome")


def test_a_resend_makes_one_report_even_after_its_hours_are_over(opens, clock):
    form = opens().form("shift").row("100", level="Medic", hours="until 1300")
    for time in ("12:00", "12:00:01", "13:05"):
        clock.set(time)
        assert "The ECC has it Received 1200" in form.send().text("outcome")
    assert Submission.objects.count() == 1


def test_a_colleagues_change_is_shown_and_nothing_is_overwritten(opens):
    mine = opens().form("shift").row("100", level="Trauma", hours="until 1500")
    opens("colleague").form("shift").row("101", level="Medic").send()

    page = mine.send()
    assert "colleague sent at 1200" in page.text("outcome")
    assert "Medic 101 staffed" in page.text("outcome")
    assert Submission.objects.count() == 1
    again = page.form("shift")
    assert (again.shows("100"), again.shows("100", "hours")) == ("Trauma", "until 1500")
    assert again.shows("101") == "Medic"

    again.send()
    assert (staffing_of("100").level.name, staffing_of("101").level.name) == ("Trauma", "Medic")


def test_a_touched_row_keeps_the_hours_it_showed_when_a_colleague_changed_them(opens):
    staff("MDC100", "until 1500")
    mine = opens().form("shift").row("100", level="Trauma")
    staff("MDC100", "until 1700")
    assert (
        "Trauma 100 staffed, Tue 12 Jan from 1200 to 1500"
        in mine.send().form("shift").send().text()
    )


def test_a_damaged_form_or_a_retired_unit_saves_nothing(opens):
    form = opens().form("shift").row("100", level="Medic")
    with editing_setup():
        Unit.objects.filter(call_sign="100").update(retired=True)
    assert "left the agency's roster" in form.send().text("outcome")
    form.data["drawing"] += "x"
    assert "out of date or damaged" in form.send().text("outcome")
    assert not Submission.objects.exists()
