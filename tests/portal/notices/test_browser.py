from playwright.sync_api import expect

from tests.harness.browser import assert_accessible
from tests.portal.notices.outbox import EMAIL, give_email, tell


def test_a_chief_acknowledges_from_the_email_and_an_officer_tests_an_address(
    smtp, processes, site, open_page
):
    processes.env["NEXTDUE_URL"] = site.url
    processes.worker()
    give_email("chief")
    give_email("officer")
    tell("chief", "officer", needs_acknowledgement=True)

    link = smtp.wait_for("chief@example.org").get_content().split("Acknowledge: ")[1].strip()
    page = open_page(None, link, width=390, height=844)
    assert_accessible(page)
    page.get_by_role("button", name="Acknowledge").click()
    expect(page.get_by_text("Acknowledged at 1200")).to_be_visible()

    page = open_page("officer", "/staffing/", width=390, height=844)
    page.get_by_role("link", name="Notices 1 unread").click()
    expect(page.get_by_role("button", name="Acknowledge")).to_be_visible()
    assert_accessible(page)
    page.get_by_role("link", name="Where they are sent").click()
    expect(page.get_by_role("heading", name=EMAIL)).to_be_visible()
    assert_accessible(page)
    page.get_by_role("button", name="Send a test").click()
    expect(page.get_by_text(f"Sent to {EMAIL}")).to_be_visible()
