from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management import BaseCommand, CommandError
from django.db import Error as DatabaseFailure
from django.utils import timezone

from portal.backups.taking import back_up
from portal.refusals import Refused
from portal.wording import counted


class Command(BaseCommand):
    help = "Write a whole, consistent copy of the county to one file. NextDue may be running."
    requires_system_checks = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", type=Path, metavar="FILE", help="An older backup is replaced.")

    def handle(self, *args: Any, file: Path, **options: Any) -> None:
        try:
            rows = back_up(path=file, now=timezone.now())
        except Refused as refusal:
            raise CommandError(refusal.message) from refusal
        except OSError as error:
            raise CommandError(
                f"Could not write {file}: {error.strerror}. Choose another folder."
            ) from error
        except DatabaseFailure as error:
            raise CommandError(f"No backup was made. The database said: {error}") from error
        self.stdout.write(f"Backed up {counted(rows, 'row')} to {file}.")
