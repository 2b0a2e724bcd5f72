import pytest
from django.test import Client

from portal.accounts.models import User
from tests.portal.accounts.visits import is_in, try_password
from tests.portal.journal.test_streams import events, open_stream


def press(admin, button, username="wall"):
    return admin.post(f"/accounts/security/{User.objects.get(username=username).pk}/{button}/")


@pytest.fixture
def link(county, signed_in):
    return press(signed_in("admin"), "link").context["link"]


def test_a_link_signs_one_screen_in_for_months(link, client, clock):
    assert Client().get(link).status_code == 200
    client.post(link)
    assert Client().post(link).status_code == 410
    clock.set("2027-12-01 12:00")
    assert client.get("/board/wall/").status_code == 200


def test_an_unused_link_lasts_a_day(link, client, clock):
    clock.set("2027-01-13 12:00")
    assert client.post(link).status_code == 410


def test_a_link_never_opens_an_account_with_another_role(link, client, signed_in):
    assert press(signed_in("admin"), "link", "dispatcher").url == "/accounts/security/"
    client.post(link)
    User.objects.filter(username="wall").update(role="dispatcher")
    assert not is_in(client)


def test_revoking_a_wall_or_disabling_a_user_ends_session_and_stream(site, link, client, signed_in):
    admin, console = signed_in("admin"), signed_in("dispatcher")
    client.post(link)
    spare = press(admin, "link").context["link"]
    with (
        open_stream(site, client, "/board/wall/stream/") as wall,
        open_stream(site, console) as board,
    ):
        assert next(events(wall))["parts"]
        assert next(events(board))["parts"]
        press(admin, "revoke")
        User.objects.filter(username="dispatcher").update(is_active=False)
        wall.read(), board.read()  # each returns only when the server ends it
    assert not any(is_in(one) for one in (client, console, try_password("wall").client))
    assert Client().post(spare).status_code == 410
