"""Put a notice in the outbox, or take it back."""

from collections.abc import Callable, Iterable
from datetime import datetime

from django.db import transaction
from django.db.models import Count, OuterRef, Q, Subquery
from django.db.models.functions import Coalesce

from portal.accounts.models import User
from portal.accounts.roles import Can, Role
from portal.journal.actions import Change
from portal.notices.models import Address, Delivery, Notice, Recipient, State
from portal.notices.nudge import nudge
from portal.notices.rules.text import body_text, subject_line


def notify(
    change: Change,
    *,
    kind: str,
    subject: str,
    body: str,
    user_ids: Iterable[int] = (),
    group: str | None = None,
    link: str = "",
    link_needs: Can | None = None,
    private_link: Callable[[int], str] | None = None,
    account_email_only: bool = False,
    expires_at: datetime,
    needs_acknowledgement: bool = False,
    is_test: bool = False,
    once: str | None = None,
    topic: str = "",
) -> Notice | None:
    """Tell these people, and the group's shared addresses. Nothing is sent from `expires_at` on.

    `link` is a path. `private_link` gives each person a signed path to use in its place. There is
    only ever one notice with a given `once`, and a repeat returns None. The caller journals.

    `account_email_only` is for a link that opens the account. Whoever finds a console signed in
    can read its inbox and add an address, so neither gets that link.
    """
    if once and Notice.objects.filter(once=once).exists():
        return None
    notice = Notice.objects.create(
        kind=kind,
        subject=subject_line(subject, is_test=is_test),
        body=body_text(body, is_test=is_test),
        link=link,
        link_needs=link_needs or "",
        group=group or "",
        topic=topic,
        once=once or None,
        needs_acknowledgement=needs_acknowledgement,
        is_test=is_test,
        account_email_only=account_email_only,
        made_at=change.now,
        expires_at=expires_at,
    )
    people = User.objects.filter(pk__in=list(user_ids), is_active=True).exclude(role=Role.WALL)
    copies = {
        pk: Recipient(
            notice=notice, user_id=pk, private_link=private_link(pk) if private_link else ""
        )
        for pk in people.values_list("pk", flat=True)
    }
    Recipient.objects.bulk_create(copies.values())
    recount_unread(copies)
    add_account_addresses(copies)
    owners = Q(user__in=list(copies)) | Q(group=group) if group else Q(user__in=list(copies))
    if account_email_only:
        owners &= Q(target="")
    queue(notice, Address.objects.filter(owners, is_active=True).select_related("user"), copies)
    return notice


def withdraw_notices(change: Change, topic: str) -> None:
    """Stop whatever has not yet gone out on this topic. Inboxes show it as no longer needed."""
    standing = Notice.objects.filter(topic=topic, withdrawn_at=None)
    ids = list(standing.values_list("pk", flat=True)) if topic else []
    if not ids:
        return
    Notice.objects.filter(pk__in=ids).update(withdrawn_at=change.now)
    Delivery.objects.filter(notice__in=ids, state=State.WAITING).update(
        state=State.WITHDRAWN, finished_at=change.now
    )
    unread = Recipient.objects.filter(notice__in=ids, read_at=None)
    user_ids = list(unread.values_list("user_id", flat=True))
    unread.update(read_at=change.now)
    recount_unread(user_ids)


def queue(notice: Notice, addresses: Iterable[Address], copies: dict[int, Recipient]) -> None:
    # Someone may have added the address that is now on their account, and needs only one copy.
    distinct = {(a.user_id, a.destination): a for a in addresses if a.destination}
    Delivery.objects.bulk_create(
        Delivery(
            notice=notice,
            recipient=copies.get(address.user_id) if address.user_id else None,
            address=address,
            channel=address.channel,
            destination=str(address),
            due_at=notice.made_at,
        )
        for address in distinct.values()
    )
    if distinct:
        transaction.on_commit(nudge)


def add_account_addresses(user_ids: Iterable[int]) -> None:
    """The email on an account counts until its owner turns it off."""
    Address.objects.bulk_create([Address(user_id=pk) for pk in user_ids], ignore_conflicts=True)


def recount_unread(user_ids: Iterable[int]) -> None:
    unread = Recipient.objects.filter(user=OuterRef("pk"), read_at=None).values("user")
    count = Subquery(unread.annotate(count=Count("pk")).values("count"))
    User.objects.filter(pk__in=list(user_ids)).update(unread_notices=Coalesce(count, 0))
