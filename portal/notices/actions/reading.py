"""What a person does with a notice."""

from collections.abc import Collection
from datetime import datetime

from portal.accounts.actor import Actor
from portal.journal.actions import changing
from portal.notices.actions.posting import recount_unread
from portal.notices.models import Recipient
from portal.refusals import Refused


def mark_read(*, by: Actor, copy_ids: Collection[int], now: datetime) -> None:
    # Under the lock, so that the count cannot miss a notice. Nothing is journalled or woken.
    with changing(by, now):
        Recipient.objects.filter(pk__in=copy_ids, user=by.user_id, read_at=None).update(read_at=now)
        recount_unread(filter(None, [by.user_id]))


def acknowledge(*, by: Actor, copy_id: int, now: datetime) -> None:
    """Doing it again changes nothing."""
    with changing(by, now) as change:
        asking = Recipient.objects.filter(user=by.user_id, notice__needs_acknowledgement=True)
        copy = asking.select_related("notice").filter(pk=copy_id).first()
        if copy is None:
            raise Refused("You have no such notice to acknowledge. Look in your notices.")
        if copy.acknowledged_at:
            return
        copy.acknowledged_at, copy.read_at = change.now, copy.read_at or change.now
        copy.save(update_fields=["acknowledged_at", "read_at"])
        recount_unread([copy.user_id])
        change.record("notice-acknowledged", f"Acknowledged “{copy.notice.subject}”.")
