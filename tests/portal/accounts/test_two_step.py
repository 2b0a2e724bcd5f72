import re

import pytest
from allauth.mfa.models import Authenticator
from django.core.management import CommandError, call_command
from django.utils import timezone

from portal.accounts.invitations.actions import issue_invitation
from portal.accounts.invitations.links import path_for
from portal.accounts.models import User
from portal.journal.actions import changing
from tests.admin_pages import last_entry
from tests.county import PASSWORD, SYSTEM, add_user
from tests.portal.accounts.visits import code_for, enrol, is_in, try_password

pytestmark = pytest.mark.usefixtures("county")

CODE, ENROL, POLICY = (
    f"/accounts/{page}/" for page in ("two-step/code", "two-step/on", "security/two-step")
)


def gets_in_with(code):
    client = try_password("admin").client
    client.post(CODE, {"code": code})
    return is_in(client)


def test_each_code_and_each_recovery_code_works_once(signed_in, django_capture_on_commit_callbacks):
    admin = signed_in("admin")
    with django_capture_on_commit_callbacks(execute=True):
        code = code_for(enrol(admin))
    assert last_entry().text == "admin turned on two-step sign-in."
    recovery = admin.get("/accounts/two-step/recovery/").context["unused_codes"][0]
    tries = ["", "wrong", code, code, recovery, recovery]
    assert [gets_in_with(one) for one in tries] == [False, False, True, False, True, False]
    assert try_password("admin").client.post(CODE, {}).status_code == 200


def test_guessing_at_codes_is_stopped(signed_in):
    code = code_for(enrol(signed_in("admin")))
    assert not any(gets_in_with(one) for one in ["wrong"] * 5 + [code])


def test_when_it_is_required_an_admin_enrols_first_and_nobody_else_does(signed_in):
    admin = signed_in("admin")
    admin.post(POLICY, {"required": "yes"})
    assert {admin.get(path).url for path in ("/admin/", "/board/stream/", "/setup/")} == {ENROL}
    assert admin.post(POLICY, {"required": "no"}).url == ENROL
    assert "Confirm your password" in admin.get("/", follow=True).text
    assert signed_in("supervisor").get("/board/").status_code == 200
    enrol(admin)
    assert admin.get("/admin/").status_code == 200
    admin.post("/accounts/two-step/off/")
    assert admin.get("/admin/").url == ENROL


def test_an_invitation_is_no_way_round_it(client, signed_in):
    signed_in("admin").post(POLICY, {"required": "yes"})
    with changing(SYSTEM, timezone.now()) as change:
        invited = User.objects.create(username="second", role="admin")
        link = path_for(issue_invitation(change, invited, county=""))
    client.post(link, {"new_password1": PASSWORD, "new_password2": PASSWORD})
    assert client.get("/admin/").url == ENROL


def test_another_admin_or_the_command_clears_a_lost_device(signed_in):
    admin, clear = signed_in("admin"), "/accounts/security/{}/clear/"
    clear = clear.format(User.objects.get(username="admin").pk)
    enrol(admin)
    assert "Another admin must" in admin.post(clear, follow=True).text
    assert try_password("admin").url == CODE
    signed_in(add_user("second", "admin").username).post(clear)
    assert is_in(try_password("admin").client)
    enrol(admin)
    call_command("clear_two_step", "Admin")
    assert is_in(try_password("admin").client)
    with pytest.raises(CommandError, match="no authenticator app"):
        call_command("clear_two_step", "admin")


@pytest.mark.parametrize(
    "overtake",
    [
        lambda pages, officer: call_command("clear_two_step", "officer"),
        lambda pages, officer: pages.client.post(f"/accounts/security/{officer.pk}/clear/"),
        lambda pages, officer: pages.act("disable", officer),
        lambda pages, officer: (pages.act("disable", officer), pages.act("enable", officer)),
        lambda pages, officer: User.objects.filter(pk=officer.pk).update(password="another"),
        lambda pages, officer: officer.delete(),
    ],
    ids=["command", "admin", "disabled", "enabled again", "new password", "deleted"],
)
def test_a_sign_in_that_is_overtaken_at_the_code_starts_again(pages, signed_in, overtake):
    secret = enrol(signed_in("officer"))
    reloads, types = (try_password("officer").client for _ in range(2))
    overtake(pages, User.objects.get(username="officer"))
    for page in (
        reloads.get("/accounts/login/", follow=True),
        types.post(CODE, {"code": code_for(secret)}, follow=True),
    ):
        assert 'name="password"' in page.text
        assert not is_in(page.client)


def test_secrets_are_stored_encrypted_and_another_key_lets_nobody_in_until_they_are_cleared(
    signed_in, settings
):
    secret, old_key = enrol(signed_in("admin")), settings.SECRET_KEY
    stored = {one.type: one.data for one in Authenticator.objects.all()}
    assert secret not in str(stored)
    assert not re.fullmatch("[0-9a-f]+", stored["recovery_codes"]["seed"])

    settings.SECRET_KEY = old_key[::-1]
    enrol(signed_in("officer"))
    client = try_password("admin").client
    page = client.post(CODE, {"code": code_for(secret)})
    assert (page.status_code, is_in(client)) == (403, False)
    assert "nextdue clear_two_step --unreadable" in page.text
    call_command("clear_two_step", "--unreadable")
    assert is_in(try_password("admin").client)
    assert try_password("officer").url == CODE
