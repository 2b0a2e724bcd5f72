"""Which notices and announcements need the ECC at a given moment."""

from dataclasses import dataclass
from datetime import datetime, timedelta

from dispatchboard.bulletins.rules.announcements import Standing

# Nobody can acknowledge a notice that has no recipient, so its warning must go by itself.
_UNHEARD_SHOWN_FOR = timedelta(minutes=10)


@dataclass(frozen=True, slots=True)
class Receipt:
    id: int
    name: str
    acknowledged_at: datetime | None


@dataclass(frozen=True, slots=True)
class CommandNotice:
    id: int
    subject: str
    body: str
    link: str  # its call's page, if it is about a call
    made_at: datetime
    expires_at: datetime
    receipts: tuple[Receipt, ...]

    @property
    def awaited(self) -> list[Receipt]:
        return [receipt for receipt in self.receipts if not receipt.acknowledged_at]

    def needs_attention(self, now: datetime) -> bool:
        if not self.receipts:
            return now < self.made_at + _UNHEARD_SHOWN_FOR
        return bool(self.awaited) and now < self.expires_at


@dataclass(frozen=True, slots=True)
class PendingAnnouncement:
    id: int
    text: str
    standing: Standing
    read_from: datetime


@dataclass(frozen=True, slots=True)
class Bulletins:
    notices: tuple[CommandNotice, ...]
    to_read: tuple[PendingAnnouncement, ...]
    late: int


def on_the_board(
    notices: tuple[CommandNotice, ...], pending: tuple[PendingAnnouncement, ...], now: datetime
) -> Bulletins:
    return Bulletins(
        tuple(notice for notice in notices if notice.needs_attention(now)),
        tuple(one for one in pending if one.standing == Standing.ACCEPTED and one.read_from <= now),
        sum(one.standing == Standing.LATE for one in pending),
    )
