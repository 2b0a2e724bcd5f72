"""Play a drill from a process that has the county's database open, by starting one that has not."""

import os
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from enum import IntEnum
from pathlib import Path

from dispatchboard.drills.transcript import NOT_AS_EXPECTED, Line
from portal.refusals import Refused
from portal.serving.children import with_this_copy

LONGEST_RUN = 60  # seconds


class Verdict(IntEnum):
    """The command's exit code."""

    PLAYED = 0
    DIFFERS = 1
    FAULTY = 2


@dataclass(frozen=True, slots=True)
class Outcome:
    verdict: Verdict
    lines: list[Line]
    fault: str


def play_apart(content: bytes, copy: str | None) -> Outcome:
    with tempfile.TemporaryDirectory(prefix="nextdue-drill-") as folder:
        drill, setup = Path(folder, "drill.toml"), Path(folder, "setup.json")
        drill.write_bytes(content)
        command = [sys.executable, "-P", "-m", "portal", "drill", str(drill)]
        if copy:
            setup.write_text(copy)
            command += ["--setup", str(setup)]
        env = {
            **with_this_copy(os.environ),
            "PYTHONIOENCODING": "utf-8",
            "TMPDIR": folder,  # so that one that is killed leaves nothing behind
        }
        try:
            ran = subprocess.run(
                command, env=env, capture_output=True, encoding="utf-8", timeout=LONGEST_RUN
            )
        except subprocess.TimeoutExpired:
            raise Refused(
                f"The drill was stopped after {LONGEST_RUN} seconds. "
                "Use fewer steps, or close its calls sooner."
            ) from None
    lines = [Line.read(printed) for printed in ran.stdout.splitlines()]
    differs = Line(why=NOT_AS_EXPECTED) in lines  # Python also exits 1 when it crashes
    if ran.returncode not in (Verdict.PLAYED, Verdict.FAULTY) and not differs:
        raise RuntimeError(f"The drill's process failed:\n{ran.stderr}")
    verdict = Verdict(ran.returncode)
    fault = Line.read(ran.stderr.splitlines()[-1]).why if verdict is Verdict.FAULTY else ""
    return Outcome(verdict, lines, fault)
