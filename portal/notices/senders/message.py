"""What a sender is handed, and how it says that it failed."""

from dataclasses import dataclass, field
from datetime import datetime

from django.conf import settings

from portal.notices.links import acknowledgement_path
from portal.notices.models import Delivery, Notice


class Undelivered(Exception):
    """Its text goes into the delivery log, so it holds no secret."""

    def __init__(self, reason: str, *, is_final: bool = False) -> None:
        super().__init__(reason)
        self.is_final = is_final


@dataclass(frozen=True, slots=True)
class Message:
    id: str  # the same on every attempt
    notice: Notice
    sent_at: datetime
    to: str = field(repr=False)
    secret: str = field(repr=False)
    url: str = field(repr=False)
    acknowledge_url: str = field(repr=False)

    @property
    def text(self) -> str:
        acknowledge = self.acknowledge_url and f"Acknowledge: {self.acknowledge_url}"
        return "\n\n".join(filter(None, [self.notice.body, acknowledge, self.url]))


def message_for(delivery: Delivery, now: datetime) -> Message:
    notice, copy, address = delivery.notice, delivery.recipient, delivery.address
    assert address is not None  # a delivery is not claimed without one
    to_acknowledge = acknowledgement_path(copy) if copy and notice.needs_acknowledgement else ""
    return Message(
        id=str(delivery.key),
        notice=notice,
        sent_at=now,
        to=address.destination,
        secret=address.secret,
        url=_absolute((copy.private_link or copy.link) if copy else notice.link),
        acknowledge_url=_absolute(to_acknowledge),
    )


def _absolute(path: str) -> str:
    return f"{settings.SITE_URL}{path}" if path and settings.SITE_URL else ""
