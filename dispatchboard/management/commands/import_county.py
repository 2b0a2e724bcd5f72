from argparse import ArgumentParser
from pathlib import Path
from time import monotonic
from typing import Any

from django.core.management import BaseCommand, CommandError, call_command
from django.utils import timezone

from dispatchboard.spreadsheets.answers import Answers
from dispatchboard.spreadsheets.describing import describe_change
from dispatchboard.spreadsheets.importing import import_county
from dispatchboard.spreadsheets.plan import Plan
from dispatchboard.spreadsheets.planning import zeros
from dispatchboard.spreadsheets.reading.files import File
from dispatchboard.spreadsheets.reading.tables import LARGEST_FILE
from portal.accounts.actor import Actor, Route
from portal.wording import counted

_QUIET_SECONDS = 1


class Command(BaseCommand):
    help = "Load rosters, run cards, people and settings from spreadsheets: all, or nothing."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("files", nargs="+", type=Path, metavar="FILE", help="in any order")
        parser.add_argument(
            "--dry-run", action="store_true", help="say what would change, and change nothing"
        )
        parser.add_argument(
            "--lost-zeros",
            choices=[zeros.SAME, zeros.DIFFERENT],
            default="",
            help="whether a box or station 101 is the same as an 0101",
        )

    def handle(
        self, *args: Any, files: list[Path], dry_run: bool, lost_zeros: str, **options: Any
    ) -> None:
        opened = _open(files)
        call_command("migrate", verbosity=0, interactive=False)
        self._last_spoke = monotonic()
        self._is_verbose = options["verbosity"] > 1
        plan = import_county(
            by=Actor.system(Route.IMPORT),
            files=opened,
            answers=Answers(questions={zeros.TOPIC: lost_zeros}),
            now=timezone.now(),
            dry_run=dry_run,
            progress=self._show_progress,
        )
        if plan.problems or plan.open_questions:
            raise CommandError("\n".join(_obstacles(plan)))
        self._report(plan, dry_run)

    def _show_progress(self, step: str) -> None:
        """A line a second, so that a short import says nothing."""
        if self._is_verbose or monotonic() - self._last_spoke >= _QUIET_SECONDS:
            self._last_spoke = monotonic()
            self.stderr.write(f"{step}...", style_func=str)

    def _report(self, plan: Plan, dry_run: bool) -> None:
        lines = [*plan.notes, ""]
        if dry_run:
            lines += [describe_change(one, item) for one in plan.tallies for item in one.changed]
        lines += map(str, plan.tallies)
        if dry_run:
            lines.append("This was a dry run. Nothing was written.")
        else:
            lines.append("Imported." if plan.written else "Nothing to change.")
        self.stdout.write("\n".join(lines))


def _obstacles(plan: Plan) -> list[str]:
    found = {"problem": len(plan.problems), "question": len(plan.open_questions)}
    causes = " and ".join(counted(number, noun) for noun, number in found.items() if number)
    lines = [f"Nothing was imported, because of {causes}.", *map(str, plan.problems)]
    if plan.open_questions:
        lines += map(str, plan.open_questions)
        lines.append(f"Answer with --lost-zeros {zeros.SAME} or --lost-zeros {zeros.DIFFERENT}.")
    return lines


def _open(paths: list[Path]) -> list[File]:
    files, failures = [], []
    names = [path.name for path in paths]
    for path in paths:
        try:
            with path.open("rb") as stream:
                # One byte over the limit is enough to have it refused.
                content = stream.read(LARGEST_FILE + 1)
        except OSError as error:
            failures.append(f"{path}: {error.strerror}. Give the path of a CSV file or a workbook.")
        else:
            files.append(File(path.name if names.count(path.name) == 1 else str(path), content))
    if failures:
        raise CommandError("\n".join(["Nothing was imported.", *failures]))
    return files
