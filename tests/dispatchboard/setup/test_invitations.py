import re

import pytest
from django.test import Client

from portal.accounts.models import Invitation, User
from portal.journal.models import Entry
from portal.notices.models import Delivery, Notice
from staffing.models import Agency
from tests.county import PASSWORD
from tests.portal.notices.outbox import deliver

EMAIL = "captain@example.org"
LINK = r"/accounts/join/\?key=[\w.-]+"


@pytest.fixture
def admin(county, signed_in):
    return signed_in("admin")


def invite(admin, **typed):
    agency = Agency.objects.get(name="Ridge Fire").pk
    person = {"name": "Duty Captain", "role": "officer", "agencies": [agency], **typed}
    return admin.post("/setup/people/", person, follow=True).text


def links(admin):
    return re.findall(LINK, admin.get("/setup/people/").text)


def join(link, password=PASSWORD, client=None):
    typed = {"new_password1": password, "new_password2": password}
    return (client or Client()).post(link, typed, follow=True)


def captain():
    return User.objects.get(username="duty.captain")


def test_with_no_mail_a_copied_link_signs_an_officer_in_once(admin, caplog):
    assert "No mail server is set up" in invite(admin, email=EMAIL)
    [link], entries, phone = links(admin), Entry.objects.count(), Client()
    assert "Welcome, Duty Captain" in phone.get(link).text
    assert (Entry.objects.count(), phone.get("/staffing/").status_code) == (entries, 302)
    assert "too common" in join(link, "password123").text

    landed = join(link, client=phone)
    assert landed.redirect_chain[-1][0].startswith("/staffing/")
    assert "Ridge Fire" in landed.text
    assert join(link, "some other password").status_code == 410
    assert captain().check_password(PASSWORD)
    assert links(admin) == []
    assert "/accounts/join/" in caplog.text
    assert link.partition("=")[2] not in caplog.text


def test_an_emailed_link_works_and_is_in_no_record_that_others_read(transactional_db, admin, smtp):
    invite(admin, email=EMAIL)
    deliver()
    [email] = smtp.to(EMAIL)
    [link] = re.findall(LINK, email.get_content())
    assert ">Emailed<" in admin.get("/setup/people/").text
    records = [list(model.objects.values()) for model in (Delivery, Notice, Entry)]
    assert link.partition("=")[2] not in str(records)
    assert join(link).status_code == 200
    assert (captain().has_joined, captain().unread_notices) == (True, 0)


def test_no_email_goes_out_that_would_have_no_link_in_it(admin, settings):
    settings.EMAIL_HOST, settings.SITE_URL = "127.0.0.1", ""
    page = invite(admin, email=EMAIL)
    assert "NEXTDUE_URL is not set" in page
    assert "http://testserver/accounts/join/" in page
    assert not Notice.objects.exists()


def test_inviting_again_cancels_the_old_link(admin):
    invite(admin)
    [old] = links(admin)
    admin.post(f"/setup/people/{captain().pk}/invite/")
    assert join(old).status_code == 410
    assert join(*links(admin)).status_code == 200
    again = admin.post(f"/setup/people/{captain().pk}/invite/", follow=True)
    assert "has already joined" in again.text


def test_a_link_lasts_a_week(admin, clock):
    invite(admin)
    [link] = links(admin)
    clock.set("2027-01-19 11:59")
    assert Client().get(link).status_code == 200
    clock.set("2027-01-19 12:00")
    assert join(link).status_code == 410
    assert "Link out of date" in admin.get("/setup/people/").text


@pytest.mark.parametrize(
    "edit", [{"is_active": False}, {"email": "right@example.org"}, {"password": "set by an admin"}]
)
def test_a_link_dies_when_its_account_is_disabled_readdressed_or_given_a_password(admin, edit):
    invite(admin, email=EMAIL)
    [link] = links(admin)
    User.objects.filter(pk=captain().pk).update(**edit)
    assert join(link).status_code == 410


def test_a_link_that_was_cut_short_says_so(admin):
    invite(admin)
    assert "incomplete" in join(links(admin)[0][:-3]).text


def test_inviting_everyone_leaves_working_links_and_those_who_joined_alone(admin):
    invite(admin)
    [first] = links(admin)
    User.objects.create(username="lieutenant")
    for _ in range(2):
        admin.post("/setup/people/invite/")
    assert Invitation.objects.count() == 2
    assert first in links(admin)
    assert admin.get("/setup/people/").text.count(">No agency<") == 1


@pytest.mark.parametrize(
    ("typed", "why"),
    [
        ({}, "is already listed"),
        ({"name": "Another", "email": EMAIL.upper()}, "already has this address"),
        ({"name": "Another", "agencies": []}, "needs an agency"),
    ],
)
def test_a_repeat_or_an_officer_with_no_agency_adds_nobody(admin, typed, why):
    invite(admin, email=EMAIL)
    before = User.objects.count()
    assert why in invite(admin, **typed)
    assert User.objects.count() == before
