import re

import pytest
from apprise import Apprise

from portal.journal.models import Entry
from portal.notices.models import Address
from portal.notices.rules.targets import read_hosted_service
from tests.portal.notices.outbox import EMAIL, deliver, give_email, tell, user

PAGE = "/notices/addresses/"

pytestmark = pytest.mark.usefixtures("county")


def add(client, channel, target):
    return client.post(PAGE, {"channel": channel, "target": target}, follow=True).text


def press(client, address, button):
    return client.post(f"{PAGE}{address.pk}/", {"do": button}, follow=True)


def journal():
    return " ".join(Entry.objects.values_list("text", flat=True))


def test_an_officer_cannot_name_a_host_a_file_or_a_program(signed_in, webhook):
    officer, host = signed_in("officer"), webhook.url.removeprefix("http://")
    for channel, target in [
        ("webhook", webhook.url),
        ("apprise", webhook.url),
        ("apprise", f"json://{host}/"),
        ("apprise", f"ntfy://{host}/topic"),
        ("apprise", "ntfy://localhost/topic"),
        ("apprise", "ntfy://localhost?mode=private&to=topic"),
        ("apprise", f"ntfy://topic json://{host}/"),
        ("apprise", "discord://1/token?template=notes.json"),
        ("apprise", "syslog://"),
        ("email", "a@example.org\nBcc: b@example.org"),
        ("text", "540-555-0100"),  # there is no gateway
    ]:
        assert "is-invalid" in add(officer, channel, target), target
    assert not Address.objects.exclude(target="").exists()


@pytest.mark.parametrize(
    ("url", "service"),
    [
        ("ntfy://localhost", "ntfy"),
        ("pover://user@token", "Pushover"),
        ("tgram://123456789:abc_def/-100", "Telegram"),
        ("groupme://abc123", "GroupMe"),
        ("https://hooks.slack.com/services/T1/B2/c3", "Slack"),
        ("https://discord.com/api/webhooks/123/a-b_c", "Discord"),
    ],
)
def test_apprise_reads_each_hosted_address_as_that_service(url, service):
    plugin = Apprise.instantiate(read_hosted_service(url))  # which sends nothing
    assert plugin.service_name == service
    assert service != "ntfy" or plugin.mode == "cloud"


def test_people_keep_their_own_addresses_and_secrets_stay_masked(signed_in, settings):
    settings.TEXT_GATEWAY = "json://localhost/{number}"
    give_email("officer")
    officer = signed_in("officer")
    assert "+15405550100" in add(officer, "text", "(540) 555-0100")
    assert "ten digits" in add(officer, "text", "555-0100")
    assert "s3cret" not in add(officer, "apprise", "pover://s3cret@s3cret") + journal()
    assert "already have" in add(officer, "apprise", "pover://s3cret@s3cret")
    assert tell("officer").deliveries.count() == 3

    push = Address.objects.get(channel="apprise")
    for button in ("test", "off", "remove"):
        assert "not one of yours" in press(signed_in("colleague"), push, button).text
    press(officer, push, "remove")
    press(officer, Address.objects.get(user=user("officer"), target=""), "off")
    assert tell("officer").deliveries.get().channel == "text"

    pages = [add(officer, "email", f"spare{number}@example.org") for number in range(8)]
    assert ["You can add 8 addresses" in page for page in pages] == [False] * 7 + [True]


def test_a_test_is_marked_shows_its_result_and_is_limited(transactional_db, smtp, signed_in, clock):
    give_email("officer")
    officer = signed_in("officer")
    officer.get(PAGE)
    address = Address.objects.get()
    waiting = press(officer, address, "test")
    assert waiting["Refresh"]
    deliver()
    result = waiting.request["PATH_INFO"]
    assert f"Sent to {EMAIL}" in officer.get(result).text
    assert signed_in("colleague").get(result).status_code == 404
    assert smtp.messages[0]["Subject"].startswith("TEST: ")

    pages = [press(officer, address, "test").text for _ in range(10)]
    assert ["10 tests an hour" in page for page in pages] == [False] * 9 + [True]
    clock.set("13:00")
    assert "Sending to" in press(officer, address, "test").text


def test_an_admin_adds_and_changes_a_webhook_whose_url_never_comes_back(signed_in, webhook):
    admin, pages = signed_in("admin"), "/admin/notices/address/"
    form = {"channel": "webhook", "target": f"{webhook.url}/s3cret", "is_active": "on"}
    assert "Choose a person or a group" in admin.post(f"{pages}add/", form).text
    form["group"] = "command-staff"
    assert "whole URL" in admin.post(f"{pages}add/", {**form, "target": "http://[oops"}).text
    admin.post(f"{pages}add/", form)
    address = Address.objects.get()

    page = f"{pages}{address.pk}/change/"
    for typed, stored in [("", "/s3cret"), (f"{webhook.url}/s3cret2", "/s3cret2")]:
        drawn_from = re.search(r'name="drawn_from" value="(\w+)"', admin.get(page).text)[1]
        saved = admin.post(page, {**form, "target": typed, "drawn_from": drawn_from})
        assert saved.status_code == 302
        assert Address.objects.get().target == webhook.url + stored
    log = admin.post(pages, {"action": "test", "_selected_action": address.pk}, follow=True).text
    assert "TEST: NextDue can reach you here" in log
    assert address.secret in admin.get(page).text
    assert "s3cret" not in admin.get(page).text + admin.get(pages).text + log + journal()
    assert address.secret not in journal()

    admin.post(f"{pages}{address.pk}/delete/", {"post": "yes"})
    assert not Address.objects.exists()
