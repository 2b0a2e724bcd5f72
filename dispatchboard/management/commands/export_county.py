from argparse import ArgumentParser
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from django.core.management import BaseCommand, CommandError, call_command
from django.utils import timezone

from dispatchboard.spreadsheets.exporting import export_county
from portal.accounts.actor import Actor, Route
from portal.wording import listed


class Command(BaseCommand):
    help = "Write the roster, run cards and settings as CSV files that import again."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("folder", type=Path, metavar="DIR", help="made if it is missing")

    def handle(self, *args: Any, folder: Path, **options: Any) -> None:
        call_command("migrate", verbosity=0, interactive=False)
        files = export_county(by=Actor.system(Route.COMMAND), now=timezone.now())
        try:
            folder.mkdir(parents=True, exist_ok=True)
            # A full disk must not leave half of a file in place of the last export.
            with TemporaryDirectory(dir=folder) as drafts:
                for file in files:
                    Path(drafts, file.name).write_bytes(file.content)
                for file in files:
                    Path(drafts, file.name).replace(folder / file.name)
        except OSError as error:
            raise CommandError(
                f"Could not write to {folder}: {error.strerror}. Choose another folder."
            ) from error
        self.stdout.write(f"Wrote {listed(file.name for file in files)} to {folder}.")
