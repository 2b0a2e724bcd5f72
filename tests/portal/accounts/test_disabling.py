import pytest
from django.test import Client
from django.utils import timezone

from portal.accounts.invitations import links as invitations
from portal.accounts.invitations.actions import issue_invitation
from portal.accounts.models import User
from portal.accounts.resets import links as resets
from portal.accounts.walls.actions import make_wall_link
from portal.journal.actions import changing
from portal.notices.links import acknowledgement_path
from staffing.queries.roster import current_roster
from staffing.reminders.links import link_for
from tests.county import SYSTEM
from tests.dispatchboard.spreadsheets.samples import load
from tests.portal.accounts.visits import is_in, try_password
from tests.portal.notices.outbox import tell, user

NAMES = ("officer", "wall", "invited")


def by_form(pages, is_active):
    for name in NAMES:
        pages.save(user(name), is_active=is_active)


def by_action(pages, is_active):
    pages.act("enable" if is_active else "disable", *map(user, NAMES))


def by_import(pages, is_active):
    rows = (f"{name},{'yes' if is_active else 'no'}" for name in NAMES)
    load(people="\n".join(["username,active", *rows]))


def give_out_links():
    officer, now = user("officer"), timezone.now()
    with changing(SYSTEM, now) as change:
        invitation = issue_invitation(change, user("invited"), county="")
    shift = current_roster().clock.shift_at(now)
    return [
        invitations.path_for(invitation),
        resets.path_for(officer),
        make_wall_link(by=SYSTEM, wall_id=user("wall").pk, now=now),
        link_for(officer.pk, officer.memberships.get().agency_id, shift),
        acknowledgement_path(tell("officer", needs_acknowledgement=True).recipients.get()),
    ]


def opens(links):
    return [Client().get(link).status_code == 200 for link in links]


@pytest.mark.parametrize("switch", [by_form, by_action, by_import])
def test_enabling_someone_again_revives_no_session_and_no_link(pages, signed_in, switch):
    User.objects.create(username="invited")
    lost_phone, colleague = signed_in("officer"), signed_in("colleague")
    links = give_out_links()
    pages.save(user("officer"), name="Renamed")
    assert is_in(lost_phone)
    assert opens(links) == [True] * 5

    switch(pages, False)
    switch(pages, True)
    assert not is_in(lost_phone)
    assert opens(links) == [False] * 5

    assert is_in(colleague)
    assert is_in(try_password("officer").client)
    assert opens(give_out_links()) == [True] * 5
