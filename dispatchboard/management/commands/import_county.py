from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management import BaseCommand, CommandError, call_command
from django.utils import timezone

from dispatchboard.spreadsheets.describing import describe, tally
from dispatchboard.spreadsheets.importing import import_county
from dispatchboard.spreadsheets.planning.plan import Plan
from dispatchboard.spreadsheets.reading.files import File
from dispatchboard.spreadsheets.reading.tables import LARGEST_FILE
from portal.accounts.actor import Actor, Route
from portal.wording import counted


class Command(BaseCommand):
    help = "Load rosters, run cards and settings from CSV or TSV files: all of them, or nothing."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("files", nargs="+", type=Path, metavar="FILE", help="in any order")
        parser.add_argument(
            "--dry-run", action="store_true", help="say what would change, and change nothing"
        )

    def handle(self, *args: Any, files: list[Path], dry_run: bool, **options: Any) -> None:
        opened = _open(files)
        call_command("migrate", verbosity=0, interactive=False)
        by = Actor.system(Route.IMPORT)
        plan = import_county(by=by, files=opened, now=timezone.now(), dry_run=dry_run)
        if plan.problems:
            heading = f"Nothing was imported, because of {counted(len(plan.problems), 'problem')}."
            raise CommandError("\n".join([heading, *map(str, plan.problems)]))
        self._report(plan, dry_run)

    def _report(self, plan: Plan, dry_run: bool) -> None:
        lines = [*plan.notes, ""]
        if dry_run:
            lines += [describe(record) for outcome in plan.outcomes for record in outcome.changed]
        lines += map(tally, plan.outcomes)
        if dry_run:
            lines.append("This was a dry run. Nothing was written.")
        else:
            lines.append("Imported." if plan.has_work else "Nothing to change.")
        self.stdout.write("\n".join(lines))


def _open(paths: list[Path]) -> list[File]:
    files, failures = [], []
    names = [path.name for path in paths]
    for path in paths:
        try:
            with path.open("rb") as stream:
                # One byte over the limit is enough to have it refused.
                content = stream.read(LARGEST_FILE + 1)
        except OSError as error:
            failures.append(f"{path}: {error.strerror}. Give the path of a CSV or TSV file.")
        else:
            files.append(File(path.name if names.count(path.name) == 1 else str(path), content))
    if failures:
        raise CommandError("\n".join(["Nothing was imported.", *failures]))
    return files
