import gzip

from playwright.sync_api import expect

from staffing.models import Submission
from tests.county import staff
from tests.harness.browser import assert_accessible

SMALL_TARGETS = """[...document.querySelectorAll("main :is(button, summary, input, select, nav a)")]
    .filter((one) => one.checkVisibility() && one.getBoundingClientRect().height < 44)
    .map((one) => one.outerHTML)"""


def first_visit_bytes(page):
    """As served in production: the test site does not compress its static files."""
    urls = page.evaluate("performance.getEntriesByType('resource').map((one) => one.name)")
    assert any(url.endswith(".css") for url in urls)
    return sum(len(gzip.compress(page.request.get(url).body())) for url in {page.url, *urls})


def assert_fits_a_phone(page):
    for theme in ("dark", "light"):
        page.emulate_media(color_scheme=theme, reduced_motion="reduce")
        expect(page.locator("html")).to_have_attribute("data-bs-theme", theme)
        assert_accessible(page)
    assert page.evaluate("document.documentElement.scrollWidth") == 390
    assert page.evaluate(SMALL_TARGETS) == []


def test_an_officer_reports_through_a_mistake_and_a_lost_signal(open_page, site, clock):
    staff("MDC100", "0600-1759")
    clock.set("17:30")
    phone = {"width": 390, "height": 844, "has_touch": True}
    page = open_page("officer", "/staffing/", **phone)
    expect(page.get_by_role("button", name="Same as last time")).to_be_in_viewport()
    assert first_visit_bytes(page) < 120_000

    form, row = page.locator("#shift"), page.get_by_role("group", name="Ambulance 101")
    send, hours = (
        form.get_by_role("button", name="Send to the ECC"),
        row.get_by_label("Other hours"),
    )
    row.get_by_label("Trauma").tap()
    row.get_by_text("Hours, crew").tap()
    send.scroll_into_view_if_needed()
    with page.expect_response("**/preview/"):
        hours.fill("6-6")
        aimed_at = send.bounding_box()["y"]
    expect(row).to_contain_text("ambiguous")
    assert abs(send.bounding_box()["y"] - aimed_at) <= 1, "The preview moved the button."
    send.tap()
    expect(page.locator("#outcome")).to_be_focused()
    assert_fits_a_phone(page)
    page.locator("#outcome").get_by_role("link", name="ambiguous").tap()
    expect(hours).to_be_focused()
    hours.fill("1800-2400")
    expect(row).to_contain_text("Trauma 101 staffed, Tue 12 Jan at 1800 to Wed 13 Jan at 0000.")

    row.get_by_text("Hours, crew").tap()
    expect(row.get_by_text("Other hours: 1800-2400")).to_be_visible()

    site.stop()
    send.tap()
    warning = form.get_by_role("alert")
    expect(warning).to_contain_text("NOT confirmed")
    expect(warning.get_by_role("link", name="540-555-0100")).to_be_in_viewport()
    expect(page.locator("#stale")).to_be_visible()
    site.start()
    expect(page.locator("#stale")).to_be_hidden()
    expect(hours).to_have_value("1800-2400")

    # This time the report arrives, and something else answers in the server's place.
    def lose_the_answer(route):
        route.fetch()
        route.fulfill(content_type="text/html", body="<h1>Sign in to the Wi-Fi</h1>")

    page.route(lambda url: "/?shift=" in url and "/status/" not in url, lose_the_answer, times=1)
    with page.expect_response(lambda r: r.request.method == "POST" and "shift=" in r.url):
        send.tap()
    expect(warning).to_be_visible()
    send.tap()
    expect(page.locator("#outcome")).to_contain_text("The ECC has it")
    expect(page.locator("#outcome")).to_be_in_viewport()
    assert Submission.objects.filter(made_by="officer").count() == 1

    page.route(lambda url: "/?shift=" in url and "/status/" not in url, lose_the_answer, times=1)
    send.tap()
    expect(warning).to_be_visible()
    expect(page.get_by_text("The ECC has it")).to_have_count(0)

    staff("MDC100", "1800-0559")
    expect(page.locator("#standing")).to_contain_text("2 units staffed")
    clock.set("18:00")
    expect(page.locator("#status")).to_contain_text("Trauma until 0000")

    page.get_by_role("link", name="Ambulance 101").tap()
    page.get_by_text("End early").tap()
    assert_fits_a_phone(page)
    page.get_by_role("button", name="End staffing").tap()
    expect(page.locator("#status")).to_contain_text("No crew until 0000")
