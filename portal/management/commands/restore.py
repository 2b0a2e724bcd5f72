from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management import BaseCommand, CommandError
from django.db import Error as DatabaseFailure
from django.utils import timezone

from portal.accounts.two_step.queries import lockout_warning
from portal.backups.restoring import restore
from portal.refusals import Refused
from portal.wording import counted


class Command(BaseCommand):
    help = "Load a backup into an empty installation, on either database. Stop NextDue first."
    requires_system_checks = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", type=Path, metavar="FILE", help="Made by `nextdue backup`.")
        parser.add_argument(
            "--overwrite", action="store_true", help="Replace the county that is here."
        )

    def handle(self, *args: Any, file: Path, overwrite: bool, **options: Any) -> None:
        try:
            restored = restore(path=file, overwrite=overwrite, now=timezone.now())
        except Refused as refusal:
            raise _failed(refusal.message) from refusal
        except OSError as error:
            raise _failed(f"Could not read {file}: {error.strerror or error}.") from error
        except DatabaseFailure as error:
            raise _failed(f"The database said: {error}") from error
        self.stdout.write(
            f"Restored {counted(restored.rows, 'row')}, as they stood at {restored.taken}.\n"
            "Anything later is missing, so have the ECC confirm staffing and open calls before it "
            "trusts the board. Everyone must sign in again."
        )
        if restored.unsent:
            unsent = counted(restored.unsent, "delivery", "deliveries")
            self.stdout.write(f"Withdrew {unsent} from the outbox, so that nothing is sent twice.")
        if warning := lockout_warning():
            self.stdout.write(warning)


def _failed(reason: str) -> CommandError:
    return CommandError(f"{reason}\nNothing was changed.")
