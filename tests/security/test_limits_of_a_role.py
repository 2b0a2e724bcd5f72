import pytest
from django.core.exceptions import PermissionDenied
from django.utils import timezone

from dispatchboard.bulletins.actions.command_staff import tell_command_staff
from dispatchboard.bulletins.rules.wording import Message
from portal.accounts.models import User
from portal.journal.actions import changing
from portal.notices.models import Delivery
from portal.notices.senders.message import message_for
from tests.calls import mark, start
from tests.county import SYSTEM, add_unit


def test_an_officer_cannot_add_on_with_their_agencys_chief_unit(county):
    add_unit("C2", "R2", "Chief")
    with pytest.raises(PermissionDenied):
        mark("C2", "responding", start(), by=User.objects.get(username="outsider").as_actor())


@pytest.mark.parametrize(("username", "is_linked"), [("officer", False), ("chief", True)])
def test_command_staff_get_a_link_only_to_a_page_that_opens(county, signed_in, username, is_linked):
    User.objects.filter(username=username).update(is_command_staff=True, email="c@example.org")
    link, now = f"/board/calls/{start()}/", timezone.now()
    with changing(SYSTEM, now) as change:
        tell_command_staff(change, Message("Structure fire", "Box 0101"), link=link)
    assert (link in signed_in(username).get("/notices/").text) is is_linked
    assert (link in message_for(Delivery.objects.get(), now).text) is is_linked
