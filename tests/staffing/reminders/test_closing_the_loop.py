"""From a missed report to the ECC's acknowledgement, with nothing stood in for."""

import re

from playwright.sync_api import expect

from portal.accounts.models import User
from portal.journal.models import Entry
from portal.notices.models import Delivery
from tests.county import at, staff
from tests.harness.browser import assert_accessible
from tests.harness.waiting import wait_until


def test_a_missed_report_is_chased_sent_by_its_link_and_seen_by_the_ecc(
    processes, smtp, webhook, site, ridge, clock, open_page
):
    def move_on_to(time):
        # A jump would end the lease on a delivery that is not yet booked, and send it again.
        wait_until(lambda: not Delivery.objects.exclude(state="sent").exists(), "all are booked")
        clock.set(time)

    webhook.add_address(user=User.objects.get(username="captain"))
    staff("MDC100", "1800-0559", now=at("2027-01-11 17:45"))
    clock.set("17:30")
    processes.env["NEXTDUE_URL"] = site.url
    processes.worker()
    processes.beat()
    first = smtp.wait_for("officer@example.org")
    assert first["Subject"] == "Ridge Rescue: report staffing for the night shift"
    smtp.wait_for("colleague@example.org")
    assert not webhook.requests

    move_on_to("18:15")
    processes.beat()  # a new beat ticks at once
    to_the_chief = webhook.wait_for().json
    assert to_the_chief["subject"] == "Overdue: Ridge Rescue has not reported for the night shift"
    link = re.search(r"http\S+", smtp.wait_for("officer@example.org", 2).get_content())[0]
    assert link != to_the_chief["url"]

    move_on_to("19:11")
    board = open_page("dispatcher", "/board/")
    ambulance = board.locator(".unit", has=board.get_by_text("100", exact=True))
    phone = open_page(None, link, width=390, height=844)
    referrers = []
    phone.on("request", lambda request: referrers.append(request.headers.get("referer", "")))
    assert_accessible(phone)
    expect(ambulance).to_contain_text("not reported")
    phone.get_by_role("button", name="Same as last time").click()
    expect(phone.locator("#standing")).to_contain_text("Waiting for a dispatcher")
    expect(ambulance).to_contain_text("Medic")

    clock.set("19:12")
    board.get_by_role("button", name="Seen: Ridge Rescue").click()
    expect(phone.locator("#standing")).to_contain_text("Seen by ECC at 1912")
    assert set(referrers) == {""}
    assert Entry.objects.get(kind="staffed", route="link").made_by == "officer"
    assert len(smtp.to("officer@example.org")) == 2
