"""Make this installation the county that a backup holds, or change nothing."""

from dataclasses import dataclass
from datetime import UTC, datetime
from pathlib import Path

from django.core.management.sql import emit_post_migrate_signal
from django.db import DEFAULT_DB_ALIAS, connection, transaction

from portal.accounts.actor import Actor, Route
from portal.accounts.models import User
from portal.backups import archive, schema
from portal.backups.loading import load
from portal.backups.sole_use import sole_use
from portal.journal.actions import changing_setup
from portal.journal.models import Entry, Pulse
from portal.journal.queries import RESTORED
from portal.notices.actions.delivering import withdraw_unsent
from portal.refusals import Refused


@dataclass(frozen=True, slots=True)
class Restored:
    rows: int
    taken: str
    unsent: int


def restore(*, path: Path, overwrite: bool, now: datetime) -> Restored:
    """Build the tables as they were when it was taken, load it, and migrate to this release."""
    with path.open("rb") as file:
        label, contents = archive.read(file)
        migrations = {(app, name) for app, name in label.migrations}
        _check_it_is_understood(migrations, label.release)
        # Both databases can roll back a change of schema. SQLite can make one inside a
        # transaction only if its foreign keys were turned off before that began.
        with sole_use(), connection.constraint_checks_disabled(), transaction.atomic():
            _check_there_is_room(overwrite=overwrite)
            schema.drop_tables()
            schema.migrate(migrations)
            rows = load(contents, schema.models_after(migrations))
            schema.migrate()
            emit_post_migrate_signal(0, False, DEFAULT_DB_ALIAS)
            taken = f"{datetime.fromisoformat(label.taken_at).astimezone(UTC):%Y-%m-%d %H%M} UTC"
            return Restored(rows, taken, unsent=_start_afresh(taken, now))


def _check_it_is_understood(migrations: set[schema.Migration], release: str) -> None:
    if unknown := schema.unknown(migrations):
        raise Refused(
            f"The backup is from a newer release, NextDue {release}: this one does not know "
            f"{unknown[0]}. Upgrade to that release or a later one, and restore again."
        )


def _check_there_is_room(*, overwrite: bool) -> None:
    if not schema.is_installed():
        if schema.applied():
            raise Refused("This database is not NextDue's. Set DATABASE_URL to an empty one.")
        return
    # Whatever a person changes is journalled. Starter rows are not, and the worker runs unasked.
    holds_data = User.objects.exists() or Entry.objects.exclude(route=Route.WORKER).exists()
    if holds_data and not overwrite:
        raise Refused(
            "This installation already holds a county's data. "
            "To replace all of it, back it up and then restore with --overwrite."
        )


def _start_afresh(taken: str, now: datetime) -> int:
    # A change of set-up gives the pulse new stamps, so nothing cached before is served again.
    with changing_setup(Actor.system(Route.COMMAND), now) as change:
        Pulse.objects.update(worker_heard_at=None)
        change.record(RESTORED, f"Restored from a backup taken {taken}.")
        return withdraw_unsent("Restored from a backup. It may have been sent already.", now)
