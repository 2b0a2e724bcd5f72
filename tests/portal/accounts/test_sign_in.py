import pytest
from django.core.management import CommandError, call_command
from django.test import Client

from portal.accounts.models import User
from portal.journal.models import Entry
from tests.admin_pages import last_entry
from tests.county import PASSWORD

pytestmark = pytest.mark.usefixtures("county")

OWN_PAGE = "/accounts/password/change/"
NEW_PASSWORD = "another long one"


def sign_in(login, password=PASSWORD):
    client = Client()
    client.post("/accounts/login/", {"login": login, "password": password})
    return client


def is_in(client):
    return client.get(OWN_PAGE).status_code == 200


@pytest.mark.parametrize("login", ["officer", "Officer ", "OFFICER@example.org"])
def test_a_username_or_an_email_signs_in_and_is_journalled(pages, login):
    pages.save(User.objects.get(username="officer"), email="Officer@Example.org")
    assert is_in(sign_in(login))
    assert last_entry().text == "officer signed in."


def test_a_wrong_password_says_so_and_keeps_the_name(client):
    page = client.post("/accounts/login/", {"login": "officer", "password": "wrong"}).text
    assert "do not match" in page
    assert 'value="officer"' in page


def test_a_disabled_user_is_told_so_and_loses_the_session_they_had(client):
    phone = sign_in("officer")
    User.objects.filter(username="officer").update(is_active=False)
    assert not is_in(phone)
    typed = {"login": "officer", "password": PASSWORD}
    assert "This account is disabled" in client.post("/accounts/login/", typed).text


def test_only_a_post_signs_out():
    client = sign_in("officer")
    client.get("/accounts/logout/")
    assert is_in(client)
    client.post("/accounts/logout/")
    assert not is_in(client)


@pytest.mark.parametrize("path", ["signup", "password/reset", "email"])
def test_the_rest_of_allauth_is_not_offered(client, path):
    assert client.get(f"/accounts/{path}/").status_code == 404


@pytest.mark.parametrize("path", ["/", "/admin/", "/admin/staffing/unit/", OWN_PAGE])
def test_a_stranger_is_led_to_the_one_sign_in_page_and_back(client, path):
    page = client.get(path, follow=True)
    assert page.request["PATH_INFO"] == "/accounts/login/"
    assert f'name="next" value="{path}"' in page.text


@pytest.mark.parametrize("role", ["officer", "chief", "dispatcher", "supervisor", "wall"])
def test_only_an_admin_gets_into_the_admin(signed_in, role):
    page = signed_in(role).get("/admin/staffing/unit/", follow=True)
    assert page.status_code == 403
    assert "role does not allow this" in page.text


def test_changing_a_password_is_journalled_and_signs_out_other_devices():
    here, elsewhere = sign_in("officer"), sign_in("officer")
    typed = {"oldpassword": PASSWORD, "password1": "short", "password2": "short"}
    assert "too short" in here.post(OWN_PAGE, typed).text
    here.post(OWN_PAGE, typed | {"password1": NEW_PASSWORD, "password2": NEW_PASSWORD})
    assert last_entry().text == "Set a new password for user “officer”."
    assert (is_in(here), is_in(elsewhere)) == (True, False)
    assert is_in(sign_in("officer", NEW_PASSWORD))


def test_a_session_in_use_goes_on_and_one_left_for_sixty_days_ends(clock):
    used, left = sign_in("dispatcher"), sign_in("dispatcher")
    clock.set("2027-03-13 11:00")
    assert is_in(used)
    clock.set("2027-03-13 13:00")
    assert (is_in(used), is_in(left)) == (True, False)


def test_a_wall_display_stays_signed_in_for_over_a_year(clock):
    wall = sign_in("wall")
    assert wall.get("/").cookies["sessionid"]["max-age"] == 400 * 24 * 3600
    clock.set("2028-02-01 12:00")
    assert wall.get("/board/wall/").status_code == 200


def test_the_commands_add_an_admin_and_set_a_password_in_the_journal(monkeypatch):
    monkeypatch.setattr("portal.accounts.management.prompts.getpass", lambda _: NEW_PASSWORD)
    call_command("createsuperuser", "second")
    call_command("changepassword", "officer")
    assert list(Entry.objects.order_by("pk").values_list("route", "kind")) == [
        ("command", "user-added"),
        ("command", "password-set"),
    ]
    assert sign_in("second", NEW_PASSWORD).get("/admin/").status_code == 200
    assert is_in(sign_in("officer", NEW_PASSWORD))
    with pytest.raises(CommandError, match="already has this username"):
        call_command("createsuperuser", "Second")
