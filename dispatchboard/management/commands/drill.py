import sys
from argparse import SUPPRESS, ArgumentParser
from pathlib import Path
from typing import Any

from django.conf import settings
from django.core.management import BaseCommand, call_command
from django.db import DatabaseError, connection

from dispatchboard.drills.apart import Verdict, play_apart
from dispatchboard.drills.copying import copy_setup
from dispatchboard.drills.playing import play
from dispatchboard.drills.script import LARGEST_DRILL, read_script
from dispatchboard.drills.transcript import AS_EXPECTED, NOT_AS_EXPECTED, Line, differences
from portal.__main__ import THROWAWAY_SETTINGS
from portal.refusals import Refused


class Command(BaseCommand):
    help = "Play a drill in a throwaway database. Exits 1 if it is not as expected, 2 if faulty."
    requires_system_checks = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.allow_abbrev = False  # `nextdue` looks for --county in full, to choose the settings
        parser.add_argument("file", type=Path, metavar="FILE", help="a drill, in TOML")
        parser.add_argument(
            "--county",
            action="store_true",
            help="play it on a copy of the county's roster, run cards, call types and rules",
        )
        parser.add_argument("--setup", type=Path, help=SUPPRESS)  # that copy, from `play_apart`

    def handle(
        self, *args: Any, file: Path, county: bool, setup: Path | None, **options: Any
    ) -> None:
        try:
            content = _open(file)
            if settings.SETTINGS_MODULE == THROWAWAY_SETTINGS:
                verdict = self._play_here(content, setup.read_text() if setup else None)
            else:
                verdict = self._play_apart(content, _county_setup() if county else None)
        except Refused as refusal:
            self.stderr.write(str(Line(why=refusal.message)))
            verdict = Verdict.FAULTY
        if verdict:
            sys.exit(int(verdict))

    def _play_here(self, content: bytes, copy: str | None) -> Verdict:
        script = read_script(content)
        call_command("migrate", verbosity=0, interactive=False)
        if script.title:
            self._print(Line(why=script.title))
        lines = []
        for line in play(script, copy):
            lines.append(line)
            self._print(line)
        if script.expect is None:
            return Verdict.PLAYED
        changes = differences(script.expect, lines)
        for text in (NOT_AS_EXPECTED if changes else AS_EXPECTED, *changes):
            self._print(Line(why=text))
        return Verdict.DIFFERS if changes else Verdict.PLAYED

    def _play_apart(self, content: bytes, copy: str | None) -> Verdict:
        outcome = play_apart(content, copy)
        for line in outcome.lines:
            self._print(line)
        if outcome.fault:
            raise Refused(outcome.fault)
        return outcome.verdict

    def _print(self, line: Line) -> None:
        # A crash on a terminal that lacks a character would exit 1, like a difference.
        codec = sys.stdout.encoding
        self.stdout.write(str(line).encode(codec, "backslashreplace").decode(codec))


def _open(path: Path) -> bytes:
    try:
        with path.open("rb") as stream:
            return stream.read(LARGEST_DRILL + 1)  # one byte over is enough to have it refused
    except OSError as error:
        raise Refused(f"{path}: {error.strerror}. Give the path of a drill file.") from None


def _county_setup() -> str:
    way_out = "Check NEXTDUE_DATA_DIR or DATABASE_URL, and that nextdue serve has been run."
    # Opening an SQLite database would create it.
    if connection.vendor == "sqlite" and not Path(connection.settings_dict["NAME"]).exists():
        raise Refused(f"There is no county here to copy. {way_out}")
    try:
        return copy_setup()
    except DatabaseError as error:
        raise Refused(f"The county could not be read ({error}). {way_out}") from None
