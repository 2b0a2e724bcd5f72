"""What a drill prints, and how that differs from what it expects."""

import difflib
import re
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import groupby

AS_EXPECTED = "The events are as expected."
NOT_AS_EXPECTED = "The events differ from those expected (- expected, + happened):"


@dataclass(frozen=True, slots=True)
class Line:
    time: str = ""
    event: str = ""  # with none, the whole line is a remark for people
    why: str = ""

    def __str__(self) -> str:
        why = " ".join(self.why.split())
        if not self.event:
            return f"# {why}"
        said = f"{self.time} {self.event}"
        return f"{said:31}   # {why}" if why else said

    @classmethod
    def read(cls, printed: str) -> "Line":
        if printed.startswith("# "):
            return cls(why=printed.removeprefix("# "))
        said, _, why = printed.partition("   # ")
        time, _, event = said.strip().partition(" ")
        return cls(time, event, why)


def differences(expected: Iterable[str], lines: Iterable[Line]) -> list[str]:
    wanted, happened = _comparable(expected), _comparable(map(str, lines))
    changes = difflib.unified_diff(wanted, happened, n=0, lineterm="")
    return [f"{line[0]} {line[1:]}" for line in list(changes)[2:] if line[0] in "+-"]


def _comparable(lines: Iterable[str]) -> list[str]:
    """Without explanations, and sorted within each second."""
    bare = (" ".join(re.split(r"(?:^|\s)#", line)[0].split()) for line in lines)
    seconds = groupby(filter(None, bare), key=lambda line: line.split()[0])
    return [line for _, together in seconds for line in sorted(together)]
