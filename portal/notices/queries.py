"""What is in the outbox, and whether it is getting out."""

from collections.abc import Collection
from datetime import datetime, timedelta

from django.conf import settings
from django.db.models import Exists, Min, OuterRef, Q, QuerySet, Subquery

from portal.notices.models import Address, Channel, Delivery, Notice, Recipient, State
from portal.prepared import prepared
from portal.wording import counted

_STUCK_AFTER = timedelta(minutes=1)
_RECENT = timedelta(days=1)


def why_not_sent(channel: str) -> str:
    """Empty if this installation can send by this channel."""
    if not settings.SEND_NOTICES:
        return "Sending is turned off on this server."
    if channel == Channel.EMAIL and not settings.EMAIL_HOST:
        return "No mail server is set up."
    if channel == Channel.TEXT and "{number}" not in settings.TEXT_GATEWAY:
        return "No text gateway is set up."
    return ""


def inbox(user_id: int) -> QuerySet[Recipient]:
    return Recipient.objects.filter(user=user_id).select_related("notice", "user").order_by("-pk")


def addresses_of(user_id: int) -> QuerySet[Address]:
    latest = Delivery.objects.filter(address=OuterRef("pk")).order_by("-pk")
    return (
        Address.objects.filter(user=user_id)
        .select_related("user")
        .annotate(last_state=Subquery(latest.values("state")[:1]))
        .order_by("target")
    )


def next_for_each_address(now: datetime) -> QuerySet[Delivery]:
    """First attempts come first, so that they never queue behind retries to a dead address."""
    oldest = _ready(now).values("address").annotate(first=Min("pk")).values("first")
    return (
        Delivery.objects.filter(pk__in=oldest, state=State.WAITING)
        .select_related("notice", "address__user", "recipient__notice", "recipient__user")
        .order_by("attempts", "pk")
    )


def delivery_troubles(now: datetime) -> list[str]:
    """What is keeping notices from going out by the channels that are set up."""
    if not settings.SEND_NOTICES:
        return ["Notices are not being sent: sending is turned off. They show only in the portal."]
    found = []
    if stuck := _ready(now - _STUCK_AFTER).count():
        found.append(
            f"Notices are not going out: {counted(stuck, 'delivery', 'deliveries')} should have "
            "started over a minute ago. Check that the worker is running."
        )
    if failing := _failing_addresses(now):
        found.append(f"Notices to {counted(failing, 'address', 'addresses')} are failing.")
    return found


def troubles(now: datetime) -> list[str]:
    """What an admin must be told about the outbox, worst first."""
    found = delivery_troubles(now)
    if not settings.SEND_NOTICES:
        return found
    if why_not_sent(Channel.EMAIL):
        found.append(
            "Notices are not being sent by email, though they show in the portal. "
            "Set NEXTDUE_EMAIL_URL and NEXTDUE_EMAIL_FROM, then restart."
        )
    numbers = Address.objects.filter(channel=Channel.TEXT, is_active=True)
    if why_not_sent(Channel.TEXT) and numbers.exists():
        found.append("Texts are not being sent. Set NEXTDUE_TEXT_URL, with {number} in it.")
    return found


def _ready(now: datetime) -> QuerySet[Delivery]:
    in_flight = Delivery.objects.filter(address=OuterRef("address"), state=State.SENDING)
    return Delivery.objects.filter(
        ~Exists(in_flight), state=State.WAITING, due_at__lte=now, address__isnull=False
    )


def _failing_addresses(now: datetime) -> int:
    """Those that failed lately, and have taken nothing since."""
    later_success = Delivery.objects.filter(
        address=OuterRef("address"), state=State.SENT, pk__gt=OuterRef("pk")
    )
    failures = Delivery.objects.filter(
        ~Exists(later_success),
        ~Q(log=""),
        state__in=[State.WAITING, State.SENDING, State.FAILED, State.LATE],
        due_at__gt=now - _RECENT,
        address__is_active=True,
    )
    return failures.values("address").distinct().count()


def topics_standing(topics: Collection[str]) -> set[str]:
    """Those on which a notice has been posted and not withdrawn."""
    return {topic for (topic,) in _standing(tuple(topics))}


@prepared
def _standing(topics: tuple[str, ...]) -> QuerySet[Notice, tuple[str]]:
    return Notice.objects.filter(topic__in=topics, withdrawn_at=None).values_list("topic")
