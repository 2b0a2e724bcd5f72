"""Keep a copy of the set-up each time that it changes."""

import hashlib
import zlib
from datetime import datetime

from django.dispatch import receiver

from dispatchboard.history.queries import CARDS, ROSTER
from dispatchboard.models import SetupVersion, Snapshot
from dispatchboard.queries.run_cards import current_run_cards
from portal.journal.signals import setup_changed
from staffing.queries.roster import current_roster


@receiver(setup_changed)
def keep_setup(*, now: datetime, **signal: object) -> None:
    roster = _store(ROSTER.dump_json(current_roster()))
    cards = _store(CARDS.dump_json(current_run_cards()))
    latest = SetupVersion.objects.order_by("starts", "id").values_list("roster", "cards").last()
    if latest != (roster, cards):
        SetupVersion.objects.create(starts=now, roster_id=roster, cards_id=cards)


def _store(content: bytes) -> str:
    """As bytes, because a JSON column may reorder keys, and pages list things in their order."""
    digest = hashlib.sha256(content).hexdigest()
    if not Snapshot.objects.filter(pk=digest).exists():
        Snapshot.objects.create(digest=digest, content=zlib.compress(content))
    return digest
