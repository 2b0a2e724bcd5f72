import pytest

from portal.accounts.models import User
from portal.journal.models import Entry
from portal.journal.queries import read_pulse
from staffing.models import Agency
from tests.admin_pages import last_entry
from tests.county import PASSWORD, add_user


def user(username):
    return User.objects.get(username=username)


def test_a_user_is_added_with_an_agency_and_the_password_stays_out_of_the_journal(pages):
    stamp, agency = read_pulse().setup_stamp, Agency.objects.get(name="Mill Fire")
    pages.save(
        User,
        username="new",
        password1=PASSWORD,
        password2=PASSWORD,
        memberships__0__agency=agency.pk,
    )
    assert user("new").check_password(PASSWORD)
    assert last_entry().text == (
        "Added user “new”: username “new”; role “Officer”; active yes; agencies “Mill Fire”."
    )
    assert read_pulse().setup_stamp == stamp


def test_a_username_is_taken_in_any_case(pages):
    assert "already has this username" in pages.refusal(user("chief"), username="OFFICER")


@pytest.mark.parametrize("username", ["officer", "admin"])
def test_an_admin_sets_a_password_and_stays_signed_in(pages, username):
    typed = {"new_password1": "another long one", "new_password2": "another long one"}
    page = pages.client.post(
        f"/admin/accounts/user/{user(username).pk}/password/", typed, follow=True
    )
    assert f"Set a new password for {username}" in page.text
    assert user(username).check_password("another long one")
    assert (last_entry().kind, last_entry().route) == ("password-set", "admin")


@pytest.mark.parametrize("change", [{"role": "chief"}, {"is_active": False}])
def test_the_last_admin_cannot_step_down_until_there_is_another(pages, change):
    assert "only active admin" in pages.refusal(user("admin"), **change)
    add_user("second", "admin")
    pages.save(user("admin"), **change)
    assert not user("admin").is_staff


def test_disabling_every_admin_at_once_disables_nobody(pages):
    second = add_user("second", "admin")
    assert "only active admin" in pages.act("disable", user("admin"), second, user("chief"))
    assert not User.objects.filter(is_active=False).exists()
    assert not Entry.objects.exists()


def test_users_are_disabled_and_enabled_but_never_deleted(pages):
    assert "Disabled 2 users." in pages.act("disable", user("officer"), user("chief"))
    assert "Enabled 1 user." in pages.act("enable", user("chief"), user("wall"))
    assert [one.username for one in User.objects.filter(is_active=False)] == ["officer"]
    assert pages.delete(user("wall")) == 403
