import pytest
from playwright.sync_api import expect

from tests.calls import mark, start
from tests.county import staff
from tests.faults.screens import expect_to_read
from tests.harness.browser import holding
from tests.staffing.pages.test_on_a_phone import assert_fits_a_phone


@pytest.fixture
def page(open_page):
    return open_page("officer", "/staffing/", width=390, height=844, has_touch=True)


def about(page, name):
    return page.locator("#away form", has_text=f"Ambulance {name}")


@pytest.fixture
def tap_in_quarters(page):
    next_held = holding(page, "**/tap/")

    def tap(name):
        about(page, name).get_by_role("button", name="In quarters").tap()
        return next_held()

    return tap


def test_a_tone_reaches_an_open_phone_and_is_answered_through_a_lost_signal(page):
    call_id = start(location="12 Mill Road")
    responding = page.get_by_role("button", name="Ambulance 101 responding")
    expect(responding).to_be_in_viewport()
    assert_fits_a_phone(page)

    half_filled = page.locator("#shift").get_by_label("Trauma").first
    half_filled.tap()
    card = page.locator(f"#call-{call_id}")
    card.get_by_label("Crew").select_option("2")
    page.route("**/tap/", lambda route: route.abort("internetdisconnected"))
    responding.tap()
    mark("100", "busy")
    expect(page.locator("#away")).to_be_visible()
    expect_to_read(card.get_by_role("alert"), "NOT confirmed. The ECC may not have this.")

    page.unroute("**/tap/")
    responding.tap()
    expect(page.get_by_text("The ECC has it: Ambulance 101 responding with 2.")).to_be_visible()
    expect(card.get_by_role("button", name="On scene")).to_be_in_viewport()
    expect(half_filled).to_be_checked()

    card.get_by_role("button", name="On scene").tap()
    expect(page.locator("#messages")).to_contain_text("The ECC has it: Ambulance 101 on scene.")
    expect(page.locator("#messages")).to_be_focused()
    expect(page.locator("#status")).to_contain_text("Now: On scene")
    page.get_by_role("button", name="Send to the ECC").tap()
    expect(page.locator("#outcome")).to_contain_text("Trauma 100 staffed")


@pytest.mark.own_database
def test_a_lost_tap_says_so_even_if_its_button_has_left_the_page(page, tap_in_quarters):
    mark("100", "busy")
    lost = tap_in_quarters("100")
    mark("100", "clear")
    expect(about(page, "100").locator(".tag")).to_have_text("Clear")
    lost.abort("internetdisconnected")

    warning = page.get_by_role("alert")
    expect_to_read(warning, "“In quarters”: NOT confirmed, and this page has changed since.")
    expect(warning).to_be_focused()
    expect(warning.get_by_role("link", name="540-555-0100")).to_be_in_viewport()
    assert_fits_a_phone(page)

    tap_in_quarters("100").continue_()
    expect(page.locator("#messages")).to_have_text("The ECC has it: Ambulance 100 in quarters.")


@pytest.mark.own_database
def test_two_taps_under_way_at_once_each_get_their_answer(page, tap_in_quarters):
    for name in ("100", "101"):
        mark(name, "busy")
    first, second = tap_in_quarters("100"), tap_in_quarters("101")
    mark("101", "clear")
    answers = page.locator("#messages .notice")
    first.continue_()
    expect(answers).to_contain_text(["The ECC has it: Ambulance 100"])
    second.continue_()
    expect(answers).to_contain_text(["The ECC has it", "Not sent. Ambulance 101 has changed"])


@pytest.mark.own_database
def test_a_slow_answer_does_not_hide_a_call_that_came_meanwhile(page, tap_in_quarters):
    staff("MDC100", "until 1800")
    mark("101", "busy")
    slow = tap_in_quarters("101")
    answer = slow.fetch()
    call = page.locator(f"#call-{start()}")
    expect(call).to_be_visible()
    slow.fulfill(response=answer)
    expect(page.locator("#messages")).to_contain_text("The ECC has it")
    expect(call).to_be_visible()


@pytest.mark.own_database
def test_a_form_takes_no_changes_that_its_answer_would_undo(page):
    sends, level = holding(page, "**/agencies/*/?shift=*"), page.get_by_label("Trauma").first
    level.tap()
    page.get_by_role("button", name="Send to the ECC").tap()
    lost = sends()
    expect(page.locator("#shift")).to_have_attribute("inert", "")
    lost.abort("internetdisconnected")
    expect(page.locator("#shift").get_by_role("alert")).to_be_focused()
    expect(level).to_be_checked()
