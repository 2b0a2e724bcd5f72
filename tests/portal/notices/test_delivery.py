"""Through a real SMTP server and a real receiver, with the worker's job run in this process."""

import re
from datetime import timedelta
from pathlib import Path

import pytest
from django.utils import timezone

from portal.journal.actions import changing
from portal.journal.models import Pulse
from portal.notices.actions import delivering, withdraw_notices
from portal.notices.models import Address, Delivery
from tests.county import SYSTEM, at
from tests.portal.notices.outbox import EMAIL, deliver, give_email, tell, user

GROUP = "command-staff"


@pytest.fixture(autouse=True)
def _county(transactional_db, county):
    give_email("officer")


def test_an_email_has_its_persons_own_link_and_typed_text_stays_text(smtp, signed_in, caplog):
    tell(
        "officer",
        subject="Glace à 1800\r\nBcc: other@example.org",
        link="/staffing/",
        private_link=lambda user_id: f"/go/signed-for-{user_id}/",
        is_test=True,
    )
    pulse = Pulse.objects.values().get()
    deliver()

    [email] = smtp.messages
    assert (email["To"], email["Bcc"]) == (EMAIL, None)
    assert email["Subject"] == "TEST: Glace à 1800 Bcc: other@example.org"
    assert email.get_content().strip().split("\n\n") == [
        "This is a TEST.",
        "Chains on by 1800.",
        f"http://localhost/go/signed-for-{user('officer').pk}/",
    ]
    assert Pulse.objects.values().get() == pulse

    smtp.answer = "550 Blocked for http://localhost/go/signed-for-you/"
    tell("officer")
    deliver()
    refused = Delivery.objects.get(state="failed")
    assert refused.last_problem == "The mail server answered 550: Blocked for ••••"
    for pk in ["", *(f"{delivery.pk}/change/" for delivery in Delivery.objects.all())]:
        page = signed_in("admin").get(f"/admin/notices/delivery/{pk}").text
        assert EMAIL in page
        assert "signed-for" not in page + caplog.text


def test_a_failure_is_retried_with_back_off_under_one_id_and_the_admin_is_told(
    smtp, webhook, clock, signed_in
):
    webhook.add_address("/hook/s3cret-token", group=GROUP)
    webhook.status = 503
    tell(group=GROUP)
    for time, attempts in [("00:00", 1), ("00:09", 1), ("00:10", 2), ("00:39", 2), ("00:40", 3)]:
        clock.set(f"12:{time}")
        deliver()
        assert len(webhook.requests) == attempts
    admin = signed_in("admin")
    assert "Notices to 1 address are failing." in admin.get("/admin/").text
    log = admin.get("/admin/notices/delivery/").text
    assert "The receiver answered 503." in log
    assert "s3cret" not in log

    webhook.status = 204
    clock.set("12:01:40")
    deliver()
    delivery = Delivery.objects.get()
    assert delivery.state == "sent"
    assert {r.headers["NextDue-Delivery"] for r in webhook.requests} == {str(delivery.key)}
    assert "Notices to" not in admin.get("/admin/").text


def test_a_redirect_is_not_followed_and_the_tenth_failure_is_the_last(webhook, clock):
    webhook.add_address(group=GROUP)
    webhook.status = 307
    tell(group=GROUP, expires_at=at("23:59"))
    for hour in range(12, 24):
        clock.set(f"{hour}:00")
        deliver()
    assert [request.path for request in webhook.requests] == ["/hook"] * 10
    assert Delivery.objects.get().state == "failed"


def test_the_manuals_function_accepts_a_real_delivery_and_nothing_altered(webhook, clock):
    manual = (Path(__file__).parents[3] / "docs/notices.md").read_text()
    example = {}
    exec(re.search(r"```python\n(.*?)```", manual, re.S)[1], example)
    is_from_nextdue = example["is_from_nextdue"]
    secret = webhook.add_address(group=GROUP).secret
    tell(group=GROUP, link="/board/")
    deliver()

    [sent] = webhook.requests
    assert sent.json["url"] == "http://localhost/board/"
    assert all(f"`{field}`" in manual for field in sent.json)
    assert is_from_nextdue(secret, sent.headers, sent.body)
    assert not is_from_nextdue(secret, sent.headers, sent.body.replace(b"1800", b"1900"))
    assert not is_from_nextdue("another", sent.headers, sent.body)
    clock.set("12:06")
    assert not is_from_nextdue(secret, sent.headers, sent.body)


def test_late_withdrawn_and_turned_off_deliveries_are_logged_and_never_sent(smtp, clock, signed_in):
    give_email("chief")
    tell("officer", subject="in time", expires_at=at("12:31"))
    tell("officer", subject="late", expires_at=at("12:30"))
    tell("officer", subject="answered", topic="reminder:1")
    tell("chief", subject="turned off")
    with changing(SYSTEM, timezone.now()) as change:
        withdraw_notices(change, "reminder:1")
    Address.objects.filter(user=user("chief")).update(is_active=False)
    clock.set("12:30")
    assert "Check that the worker is running." in signed_in("admin").get("/admin/").text
    deliver()

    assert [email["Subject"] for email in smtp.messages] == ["in time"]
    assert dict(Delivery.objects.values_list("notice__subject", "state")) == {
        "in time": "sent",
        "late": "late",
        "answered": "withdrawn",
        "turned off": "withdrawn",
    }


def test_push_and_text_go_through_apprise_and_its_errors_keep_no_secret(webhook, settings, caplog):
    service = webhook.url.replace("http", "json")
    settings.TEXT_GATEWAY = service + "/text/{number}"
    Address.objects.create(group=GROUP, channel="apprise", target=f"{service}/s3cret-token")
    Address.objects.create(group=GROUP, channel="text", target="+15405550100")
    tell(group=GROUP, body="Chains on, @everyone.")
    deliver()
    for path in ("/s3cret-token", "/text/15405550100"):
        [sent] = webhook.at(path)
        assert sent.json["title"] == "Ice storm warning"
        assert sent.json["message"] == "Chains on, @\u200beveryone."

    webhook.status = 307
    failing = tell(group=GROUP)
    deliver()
    log = failing.deliveries.get(channel="apprise").log
    assert "307" in log
    assert "s3cret" not in log + caplog.text
    assert not webhook.at("/elsewhere")


def test_with_sending_off_nothing_leaves_by_any_channel(smtp, webhook, settings):
    settings.SEND_NOTICES = False
    webhook.add_address(group=GROUP)
    tell("officer", group=GROUP)
    tell("officer", group=GROUP)
    deliver()
    assert (smtp.messages, webhook.requests) == ([], [])
    assert [delivery.state for delivery in Delivery.objects.all()] == ["not-set-up"] * 4


def test_two_workers_cannot_take_one_delivery_or_one_address(smtp):
    first, second, now = tell("officer"), tell("officer"), timezone.now()
    mine, theirs = first.deliveries.get(), first.deliveries.get()
    assert delivering.claim(mine, now)
    assert not delivering.claim(theirs, now)
    assert not delivering.claim(second.deliveries.get(), now)

    later = now + timedelta(minutes=2)
    delivering.clear_the_way(later)
    assert delivering.claim(first.deliveries.get(), later)
    delivering.note_failure(mine, "Its lease ran out long ago.", later, is_final=True)
    assert first.deliveries.get().state == "sending"
