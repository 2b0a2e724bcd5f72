"""The frame around every change: one lock, one transaction, the journal, then the announcement."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from datetime import datetime, timedelta

from django.db import transaction

from portal.accounts.actor import Actor
from portal.journal.models import Entry, Pulse, new_stamp
from portal.journal.queries import lock_pulse
from portal.journal.signals import setup_changed
from portal.journal.wake import announce

_LONGEST_QUEUE = timedelta(seconds=30)


@dataclass(slots=True)
class Change:
    by: Actor
    now: datetime
    entries: list[Entry] = field(default_factory=list)

    @property
    def credit(self) -> dict[str, object]:
        """The fields of an `Attributed` row that this change makes."""
        return {"made_at": self.now, **Entry.credit(self.by)}

    def record(
        self, kind: str, text: str, *, agency_id: int | None = None, unit_id: int | None = None
    ) -> None:
        self.entries.append(
            Entry(kind=kind, text=text, agency_id=agency_id, unit_id=unit_id, **self.credit)
        )


@contextmanager
def changing(by: Actor, now: datetime) -> Iterator[Change]:
    """Hold the county's one write lock. What is recorded inside is journalled and announced.

    A county makes a few changes a second at its busiest, so they simply take turns: nothing that
    is read inside can move before the commit, on either database.
    """
    with transaction.atomic():
        last = lock_pulse().changed_at
        # A request that queued for the lock must not act as of a time before the change that it
        # queued behind. A longer gap is a clock that was put right, and is left alone.
        if last and now < last < now + _LONGEST_QUEUE:
            now = last
        change = Change(by, now)
        yield change
        if change.entries:
            Entry.objects.bulk_create(change.entries)
            Pulse.objects.update(stamp=new_stamp(), changed_at=now)
            transaction.on_commit(announce)


@contextmanager
def changing_setup(by: Actor, now: datetime) -> Iterator[Change]:
    """The same, for a change to the roster, the run cards or the rules, which are cached."""
    with changing(by, now) as change:
        # Restamp first too, so that nothing cached from a half-made change is ever served.
        Pulse.objects.update(setup_stamp=new_stamp())
        yield change
        Pulse.objects.update(setup_stamp=new_stamp(), stamp=new_stamp())
        if change.entries:
            # After the last restamp, so that a receiver reads, and caches, the finished set-up.
            setup_changed.send(Change, now=change.now)


def note_heartbeat(*, now: datetime) -> None:
    """The worker is alive. That is no change to the county, so no stamp moves and no page wakes."""
    if not Pulse.objects.update(worker_heard_at=now):
        Pulse.objects.get_or_create(pk=1, defaults={"worker_heard_at": now})
