import re

import pytest
from django.test import Client

from portal.accounts.models import User
from portal.accounts.resets.links import path_for
from portal.notices.models import Delivery, Recipient
from tests.portal.accounts.visits import enrol, is_in, try_password
from tests.portal.notices.outbox import EMAIL, deliver

NEW = {"new_password1": "another long one", "new_password2": "another long one"}


@pytest.fixture(autouse=True)
def officer(county, settings):
    settings.EMAIL_HOST = "127.0.0.1"
    User.objects.filter(username="officer").update(email="officer@example.org")
    return User.objects.get(username="officer")


def ask(email):
    return Client().post("/accounts/password/forgotten/", {"email": email})


def test_known_and_unknown_addresses_get_the_same_answers():
    known, unknown = ([ask(f"{n}@example.org") for _ in range(4)] for n in ("Officer", "nobody"))
    assert [page.status_code for page in known] == [200, 200, 200, 429]
    assert [page.text for page in known] == [page.text for page in unknown]
    assert Delivery.objects.filter(state="waiting").count() == 1


def test_the_emailed_link_works_once_and_signs_out_other_devices(
    client, signed_in, transactional_db, smtp
):
    elsewhere = signed_in("officer")
    ask("officer@example.org")
    deliver()
    [email] = smtp.messages
    assert (email["To"], email["Subject"]) == (EMAIL, "Choose a new NextDue password")
    link = re.search(r"http://localhost/accounts/\S+", email.get_content())[0]
    assert client.get(link).status_code == 200
    client.post(link, NEW)
    assert (is_in(client), is_in(elsewhere)) == (True, False)
    assert is_in(try_password("officer", "another long one").client)
    assert Client().post(link, NEW).status_code == 410


def test_a_console_left_signed_in_cannot_get_at_the_link(signed_in, officer, webhook):
    webhook.add_address(user=officer)
    ask("officer@example.org")
    assert [delivery.channel for delivery in Delivery.objects.all()] == ["email"]
    inbox = signed_in("officer").get("/notices/").text
    assert "Someone asked to reset" in inbox
    assert "key=" not in inbox


def test_the_link_lasts_an_hour_and_a_damaged_one_is_dead(client, clock, officer):
    link = path_for(officer)
    for damaged in (link[:-1], re.sub(r"key=\d+", "key=²", link), link.partition("?")[0]):
        assert client.get(damaged).status_code == 410
    clock.set("12:59")
    assert client.get(link).status_code == 200
    clock.set("13:01")
    assert client.get(link).status_code == 410


def test_the_link_does_not_skip_the_code(client, signed_in, officer):
    enrol(signed_in("officer"))
    officer.refresh_from_db()
    assert client.post(path_for(officer), NEW).url == "/accounts/two-step/code/"
    assert not is_in(client)


def test_with_no_mail_server_the_page_says_to_ask_the_admin(settings):
    settings.EMAIL_HOST = ""
    assert "cannot send email" in ask("officer@example.org").text
    assert not Recipient.objects.exists()
