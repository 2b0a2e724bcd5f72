import pytest
from django.db import connection, transaction
from django.test import Client
from django.test.utils import CaptureQueriesContext
from django.utils import timezone

from portal.journal.actions import changing
from portal.journal.models import Entry
from portal.notices.actions import withdraw_notices
from portal.notices.links import acknowledgement_path
from portal.notices.models import Notice, Recipient
from tests.county import SYSTEM
from tests.portal.notices.outbox import tell, user

pytestmark = pytest.mark.usefixtures("county")


def test_a_notice_is_made_once_and_only_with_its_change():
    with transaction.atomic():
        tell("officer", once="storm")
        transaction.set_rollback(True)
    assert not Notice.objects.exists()
    assert tell("officer", "officer", "wall", once="storm").recipients.get().user == user("officer")
    assert tell("officer", once="storm") is None


def test_with_nothing_set_up_a_notice_shows_in_the_portal_and_the_admin_is_told(signed_in):
    tell("officer", body="<script>alert(1)</script>")
    page = signed_in("officer").get("/notices/").text
    assert "&lt;script&gt;alert(1)" in page
    assert "Ice storm" not in signed_in("outsider").get("/notices/").text
    assert signed_in("wall").get("/notices/").status_code == 403
    assert "Notices are not being sent by email" in signed_in("admin").get("/admin/").text


def test_the_unread_count_costs_no_query_and_falls_when_read_or_withdrawn(signed_in):
    dispatcher = signed_in("dispatcher")
    tell("dispatcher")
    tell("dispatcher", topic="storm")
    dispatcher.get("/board/")  # the board is built once for each change
    with CaptureQueriesContext(connection) as queries:
        assert "Notices <b>2<" in dispatcher.get("/board/").text
    assert not [query for query in queries if '"notices_' in query["sql"]]

    with changing(SYSTEM, timezone.now()) as change:
        withdraw_notices(change, "storm")
    assert "Notices <b>1<" in dispatcher.get("/board/").text
    inbox = dispatcher.get("/notices/").text
    assert (inbox.count(">New<"), inbox.count("No longer needed")) == (1, 1)
    assert "Notices <b>" not in inbox + dispatcher.get("/board/").text


def test_only_its_own_person_acknowledges_a_notice_and_only_once(signed_in):
    copy = tell("chief", needs_acknowledgement=True).recipients.get()
    path = f"/notices/{copy.pk}/acknowledge/"
    assert "no such notice" in signed_in("admin").post(path, follow=True).text
    for _ in range(2):
        assert "Acknowledged at 1200" in signed_in("chief").post(path, follow=True).text
    assert Entry.objects.get(kind="notice-acknowledged").made_by == "chief"


def test_opening_the_link_changes_nothing_and_its_button_acknowledges_for_one_person():
    notice = tell("chief", "officer", needs_acknowledgement=True)
    link, stranger = acknowledgement_path(notice.recipients.get(user=user("chief"))), Client()
    before = list(Recipient.objects.values())
    assert "Ice storm warning" in stranger.get(link).text
    assert list(Recipient.objects.values()) == before

    assert "Acknowledged at 1200" in stranger.post(link, follow=True).text
    assert notice.recipients.get(acknowledged_at=None).user == user("officer")
    assert stranger.get("/notices/").status_code == 302


def test_an_altered_or_old_link_does_nothing_and_stays_out_of_the_log(clock, client, caplog):
    link = acknowledgement_path(tell("chief", needs_acknowledgement=True).recipients.get())
    for altered in (link[:-1], link.replace("key=", "key=1"), "/notices/acknowledge/?key=%00é"):
        assert client.post(altered).status_code == 410
    clock.set("2027-01-13 12:59")
    assert client.get(link).status_code == 200
    clock.set("2027-01-13 13:00")
    assert client.post(link).status_code == 410
    assert Recipient.objects.get().acknowledged_at is None
    assert link[-20:] not in caplog.text
