"""Read a drill file."""

import re
import tomllib
from collections.abc import Callable
from dataclasses import dataclass
from typing import Annotated, Any, Literal, TypeVar

from pydantic import Field

from dispatchboard.calls.rules.presets import PRESETS
from dispatchboard.drills.steps import STEPS, Step
from dispatchboard.drills.tables import Name, Table, at_fault, unknown
from dispatchboard.models.boxes import LONGEST_ORDER
from portal.byte_order_marks import marked_codec
from portal.refusals import Refused

LARGEST_DRILL = 200_000  # bytes
MOST_ROWS = 1000


T = TypeVar("T")
Rows = Annotated[list[dict[str, Any]], Field(max_length=MOST_ROWS)]


class UnitRow(Table):
    unit: Name
    station: Name
    type: Name


class SharedCrewRow(Table):
    units: list[Name] = Field(min_length=2)
    crews: int = 1


class BoxRow(Table):
    box: Name
    order: list[Name] = Field(min_length=1, max_length=LONGEST_ORDER)
    dual: list[Name] | None = Field(None, min_length=2, max_length=2)


class CallTypeRow(Table):
    name: Name
    kind: Literal["ems", "fire", "crash"]
    needs: list[Name] = Field(min_length=1)


class Outline(Table):
    title: str = Field("", max_length=200)
    policy: Name | None = None
    time_zone: Name | None = None
    rules: dict[str, Any] = {}
    units: Rows = []
    shared_crews: Rows = []
    boxes: Rows = []
    call_types: Rows = []
    steps: Rows = Field(min_length=1)
    expect: list[str] | None = None


@dataclass(frozen=True, slots=True)
class Script:
    """Each row is kept under the words that name its place in the file, such as `Step 3`."""

    title: str
    policy: str | None
    time_zone: str | None
    rules: dict[str, Any]
    units: dict[str, UnitRow]
    shared_crews: dict[str, SharedCrewRow]
    boxes: dict[str, BoxRow]
    call_types: dict[str, CallTypeRow]
    steps: dict[str, Step]
    expect: list[str] | None


def read_script(content: bytes) -> Script:
    values = _toml(_decoded(content))
    rules = values.get("rules")
    if isinstance(rules, dict) and (lost := sorted(rules.keys() & Outline.model_fields.keys())):
        raise Refused(f"“{lost[0]}” has fallen inside [rules]. Put [rules] last in the file.")
    outline = Outline.read(values)
    policy = outline.policy and outline.policy.casefold()
    if policy and policy not in PRESETS:
        raise unknown("policy", policy, PRESETS)
    return Script(
        outline.title,
        policy,
        outline.time_zone,
        outline.rules,
        _rows("Entry {} of units", outline.units, UnitRow.read),
        _rows("Entry {} of shared_crews", outline.shared_crews, SharedCrewRow.read),
        _rows("Entry {} of boxes", outline.boxes, BoxRow.read),
        _rows("Entry {} of call_types", outline.call_types, CallTypeRow.read),
        _rows("Step {}", outline.steps, _step),
        outline.expect,
    )


def _rows(place: str, rows: Rows, read: Callable[[dict[str, Any]], T]) -> dict[str, T]:
    found = {}
    for number, row in enumerate(rows, start=1):
        with at_fault(place.format(number)):
            found[place.format(number)] = read(row)
    return found


def _step(row: dict[str, Any]) -> Step:
    if "do" not in row:
        raise Refused("“do” is missing.")
    if (kind := STEPS.get(str(row["do"]))) is None:
        raise unknown("step", str(row["do"]), STEPS)
    return kind.read(row)


def _decoded(content: bytes) -> str:
    if len(content) > LARGEST_DRILL:
        raise Refused(f"A drill can be at most {LARGEST_DRILL // 1000} kB. Split it in two.")
    codec = marked_codec(content) or "utf-8"
    try:
        text = content.decode(codec)
    except UnicodeDecodeError as error:
        line = content.count(b"\n", 0, error.start) + 1
        raise Refused(f"Line {line} is not UTF-8 text. Save the file as UTF-8.") from None
    if "\0" in text:
        raise Refused("This is not UTF-8 text. Save the file as UTF-8.")
    return re.sub(r"\r+\n?", "\n", text).rstrip("\x1a")  # DOS's end-of-file mark


def _toml(text: str) -> dict[str, Any]:
    try:
        return tomllib.loads(text)
    except RecursionError:
        raise Refused("This is not a drill: its brackets are nested far too deep.") from None
    except ValueError as error:
        place = re.search(r"at line (\d+)", str(error))
        line = text.split("\n")[int(place[1]) - 1].strip()[:120] if place else ""
        raise Refused(f"This is not valid TOML: {error}. {line}".strip()) from None
