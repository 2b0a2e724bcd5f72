"""Who the command staff are, what they were sent, and who has acknowledged it."""

from collections.abc import Iterable
from datetime import datetime
from itertools import groupby
from typing import Any

from django.db.models import QuerySet

from dispatchboard.bulletins.rules.board import CommandNotice, Receipt
from portal.accounts.models import User
from portal.accounts.roles import Role
from portal.notices.groups import COMMAND_STAFF
from portal.notices.models import Notice
from portal.prepared import prepared

_RECENT = 10
_NOTICE = ("id", "subject", "body", "link", "made_at", "expires_at")


def command_staff() -> QuerySet[User]:
    return User.objects.filter(is_command_staff=True, is_active=True).exclude(role=Role.WALL)


def call_topic(call_id: int) -> str:
    return f"command-staff:call:{call_id}"


def command_notices() -> QuerySet[Notice]:
    return Notice.objects.filter(group=COMMAND_STAFF, needs_acknowledgement=True)


def notices_of_call(call_id: int) -> tuple[CommandNotice, ...]:
    return _gathered(_copies(command_notices().filter(topic=call_topic(call_id))))


def recent_notices() -> tuple[CommandNotice, ...]:
    latest = command_notices().order_by("-id").values("id")[:_RECENT]
    return _gathered(_copies(Notice.objects.filter(pk__in=latest)))[::-1]


def notices_since(moment: datetime) -> tuple[CommandNotice, ...]:
    return _gathered(_copies_since(moment))


@prepared
def _copies_since(moment: datetime) -> QuerySet[Notice, tuple[Any, ...]]:
    return _copies(command_notices().filter(made_at__gte=moment))


def _copies(notices: QuerySet[Notice]) -> QuerySet[Notice, tuple[Any, ...]]:
    """A notice that went to nobody is a row with no recipient."""
    return notices.order_by("id", "recipients__user__username").values_list(
        *_NOTICE,
        "recipients__id",
        "recipients__user__name",
        "recipients__user__username",
        "recipients__acknowledged_at",
    )


def _gathered(rows: Iterable[tuple[Any, ...]]) -> tuple[CommandNotice, ...]:
    found = []
    for notice, copies in groupby(rows, key=lambda row: row[: len(_NOTICE)]):
        receipts = tuple(
            Receipt(pk, name or username, at) for *_, pk, name, username, at in copies if pk
        )
        found.append(CommandNotice(**dict(zip(_NOTICE, notice, strict=True)), receipts=receipts))
    return tuple(found)
