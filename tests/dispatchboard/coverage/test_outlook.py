import re

import pytest

from dispatchboard.tasks import gap_notice
from portal.accounts.models import User
from portal.notices.models import Notice
from staffing.models import Submission
from staffing.rules.periods import Period
from staffing.rules.timeline import State
from staffing.rules.updates import NoCrew
from tests.calls import mark
from tests.county import at, send, staff, staffing_of, unit
from tests.dispatchboard.calls.console import Console
from tests.harness.browser import assert_accessible
from tests.staffing.pages.phone import Page, attributes, elements, text_of

pytestmark = pytest.mark.usefixtures("county")


@pytest.fixture
def afternoon(county):
    """Box 0101 runs R1, R2, 7 for transport. Neither R1 nor R2 has a crew from 1530 to 1700."""
    for name in ("100", "101", "200"):
        send(NoCrew(unit(name).id, Period(at("12:00"), at("18:00"))))
    staff("MDC100", "1200-1430")
    staff("RES200", "1200-1530")
    staff("RES100", "1700-1800")
    staff("MDC M1107", "1200-1800")


def cells(page):
    row = page.find(f"area-{unit('100').station_id}")
    return [(int(attributes(td)["colspan"]), text_of(td)) for td in elements(row, "td")]


def test_each_hour_shows_its_worst_moment_and_tells_unreported_from_no_crew(afternoon, signed_in):
    page = Page.open(signed_in("chief"), "/board/coverage/")
    assert cells(page) == [(2, "1"), (1, "2"), (2, "3!"), (1, "1"), (12, "✕?"), (6, "✕?")]
    assert cells(page.follow("Medic level"))[:2] == [(2, "1"), (4, "3!")]
    assert (
        "Rescue 1 Tue 12 Jan at 1500 to Tue 12 Jan at 1700 "
        "Gap: 3rd due goes (reported, no crew free)" in page.follow("Show as a table").text()
    )


def test_a_cell_opens_to_who_would_go_and_who_is_passed_over(afternoon, signed_in):
    text = Page.open(signed_in("chief"), "/board/coverage/").follow("3!").text()
    assert "Transport for the Rescue 1 area, Tue 12 Jan at 1530" in text
    assert re.search("100 Rescue 1 no crew .* no roster here .* M1107 Company 7 would go", text)


@pytest.mark.parametrize("when", ["", "nonsense", "99991231T235959Z"])
def test_a_cell_for_no_time_in_the_week_says_so(signed_in, when):
    path = f"/board/coverage/areas/{unit('100').station_id}/?at={when}"
    assert "no time in the next 7 days" in Page.open(signed_in("chief"), path).text()


@pytest.mark.parametrize(
    ("now", "hours", "night"),
    [("2027-11-06 23:10", "23 00 01 01 02", 8), ("2027-03-13 23:10", "23 00 01 03 04", 6)],
)
def test_the_hours_follow_the_clock_change(clock, signed_in, now, hours, night):
    clock.set(now)
    page = Page.open(signed_in("chief"), "/board/coverage/?days=7")
    assert hours in page.text()
    assert cells(page)[0][0] == night
    assert sum(count for count, _ in cells(page)) == 168


def test_a_poll_is_answered_only_when_something_has_changed(signed_in):
    chief = signed_in("chief")
    asked = {"version": chief.get("/board/coverage/").context["version"]}
    assert chief.get("/board/coverage/", asked).status_code == 204
    staff("MDC100", "1200-1800")
    assert "1st due goes" in chief.get("/board/coverage/", asked).text


@pytest.mark.parametrize("path", ["coverage/", "coverage/areas/1/", "sheet/"])
def test_an_officer_cannot_see_the_whole_county(signed_in, path):
    assert signed_in("officer").get(f"/board/{path}").status_code == 403


def test_an_officer_fills_a_gap_in_a_tap_once_and_later_crews_stand(afternoon, signed_in):
    sends = "Trauma 100 staffed, Tue 12 Jan from 1530 to 1700."
    tap, before = Page.open(signed_in("officer")).button(sends), Submission.objects.count()
    assert sends in tap.send().text("outcome")
    assert sends in tap.send().text("outcome")
    assert Submission.objects.count() == before + 1
    assert staffing_of("100", at("17:30")).level.name == "Rescue"


def test_a_tap_does_not_cut_short_a_crew_reported_since_it_was_offered(afternoon, signed_in):
    tap = Page.open(signed_in("officer")).button(
        "Trauma 100 staffed, Tue 12 Jan from 1530 to 1700."
    )
    staff("MDC100", "1600-2200")
    assert "Not sent" in tap.send().text("outcome")
    assert staffing_of("100", at("21:00")).state is State.STAFFED


def test_ending_early_says_what_it_uncovers_and_is_not_prevented(afternoon, signed_in):
    page = Page.open(signed_in("outsider"), f"/staffing/units/{unit('200').id}/")
    warning = (
        "Transport gap if you send this: 1 box in the Rescue 1 area, Tue 12 Jan from {} to 1530."
    )
    assert warning.format("1430") in page.text("end")
    assert warning.format("1430") in page.text("out")
    assert "gap" not in page.text("extend")
    form = page.form("end").fill(hours="1500")
    assert warning.format("1500") in form.preview()
    assert "The ECC has it" in form.send().text("outcome")


def test_withdrawing_a_coming_crew_says_what_it_uncovers(afternoon, signed_in):
    staff("MDC100", "1800-2200")
    staff("RES200", "1800-2200")
    page = Page.open(signed_in("officer"), f"/staffing/units/{unit('100').id}/")
    assert page.text("opens-1") == (
        "Transport gap if you send this: 1 box in the Rescue 1 area, Tue 12 Jan from 1700 to 1800."
    )
    assert "Transport" not in page.text("opens-2")
    assert page.text("opens-2").startswith("Medic level gap if you send this")


def test_a_warning_allows_for_units_that_are_out(afternoon, signed_in):
    staff("RES200", "1200-1430")
    mark("100", "busy")
    page = Page.open(signed_in("outsider"), f"/staffing/units/{unit('200').id}/")
    assert "send this: 1 box now, while other units are out." in page.text("out")


def test_a_phoned_change_says_what_it_uncovers(afternoon, signed_in):
    said = Console(signed_in("dispatcher")).line("200 unstaffed", preview="")
    assert "gap if you send this: 1 box in the Rescue 1 area, Tue 12 Jan from 1430 to 1530." in said


def test_a_chief_who_asks_gets_one_notice_before_the_shift_and_none_late(clock, signed_in):
    staff("MDC100", "1800-0200")
    page = Page.open(signed_in("chief"), "/board/coverage/").form("gap-notices").send()
    for now, sent in [("17:29", 0), ("17:30", 1), ("17:31", 1), ("2027-01-13 06:00", 1)]:
        clock.set(now)
        gap_notice()
        assert Notice.objects.count() == sent
    notice = Notice.objects.get()
    assert (
        "1 box in the Rescue 1 area, Wed 13 Jan from 0200 to 0600 (not reported yet)" in notice.body
    )
    assert notice.expires_at == at("18:00")
    assert [user.username for user in User.objects.filter(unread_notices=1)] == ["chief"]
    page.form("gap-notices").send()
    clock.set("2027-01-13 17:45")
    gap_notice()
    assert Notice.objects.count() == 1


def test_the_sheet_lists_crews_and_the_next_due_with_its_time(afternoon, signed_in):
    page = Page.open(signed_in("dispatcher"), "/board/sheet/")
    line = f"station-{unit('100').station_id}"
    assert "As of Tue 12 Jan at 1200." in page.text()
    crews, next_due = "100 MDC (to 1430) 101 no crew", "100 (to 1430) › 200 (to 1530) › M1107"
    assert f"{crews} 0101 {next_due}" in page.text(line)
    assert "2 units not reported" in page.follow("Show the next shift").text(line)


def test_the_pages_are_accessible_and_live_and_the_sheet_is_one_page(afternoon, open_page):
    page = open_page("chief", "/board/coverage/")
    assert_accessible(page)
    staff("MDC101", "1800-0559")
    page.get_by_label("Rescue 1, Tue 12 Jan at 1800 to Wed 13 Jan at 0600: 1st due goes").click()
    page.get_by_text("would go", exact=True).wait_for()
    assert_accessible(page)
    page.goto("/board/sheet/")
    assert_accessible(page)
    assert len(re.findall(rb"/Type /Page\b", page.pdf(prefer_css_page_size=True))) == 1
