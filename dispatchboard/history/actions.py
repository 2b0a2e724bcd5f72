"""Keep a copy of the set-up each time that it changes."""

import hashlib
import json
import zlib
from datetime import datetime
from typing import Any

from django.dispatch import receiver
from pydantic import TypeAdapter

from dispatchboard.history.queries import CARDS, ROSTER
from dispatchboard.models import SetupVersion, Snapshot
from dispatchboard.queries.run_cards import current_run_cards
from portal.journal.signals import setup_changed
from staffing.queries.roster import current_roster

_ANY: TypeAdapter[Any] = TypeAdapter(Any)


@receiver(setup_changed)
def keep_setup(*, now: datetime, **signal: object) -> None:
    roster = _store(_in_one_order(ROSTER.dump_python(current_roster())))
    cards = _store(CARDS.dump_json(current_run_cards()))
    latest = SetupVersion.objects.order_by("starts", "id").values_list("roster", "cards").last()
    if latest != (roster, cards):
        SetupVersion.objects.create(starts=now, roster_id=roster, cards_id=cards)


def _in_one_order(plain: object) -> bytes:
    """A set's own order differs from process to process, and would pass for a change."""

    def encode(value: object) -> object:
        if isinstance(value, frozenset):
            return sorted(value)
        return _ANY.dump_python(value, mode="json", fallback=str)  # a time zone by its name

    return json.dumps(plain, default=encode, separators=(",", ":")).encode()


def _store(content: bytes) -> str:
    """As bytes, because a JSON column may reorder keys, and pages list things in their order."""
    digest = hashlib.sha256(content).hexdigest()
    if not Snapshot.objects.filter(pk=digest).exists():
        Snapshot.objects.create(digest=digest, content=zlib.compress(content))
    return digest
