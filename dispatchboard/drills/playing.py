"""Play a drill in this process. It rewrites the set-up, so the database must be a throwaway."""

from collections.abc import Iterator
from datetime import UTC, datetime

from dispatchboard.drills.building import build
from dispatchboard.drills.copying import load_setup
from dispatchboard.drills.script import Script
from dispatchboard.drills.steps.step import instant
from dispatchboard.drills.tables import at_fault
from dispatchboard.drills.tabletop import Tabletop
from dispatchboard.drills.transcript import Line
from portal.refusals import Refused
from staffing.queries.roster import current_roster

_BEFORE_ANY_STEP = datetime(1999, 1, 1, tzinfo=UTC)


def play(script: Script, copy: str | None = None) -> Iterator[Line]:
    """`copy` is the county's set-up, for a drill that is played on that."""
    if copy:
        load_setup(copy, _BEFORE_ANY_STEP)
    build(script, on_a_copy=bool(copy), now=_BEFORE_ANY_STEP)
    times = _times(script)
    top = Tabletop(_BEFORE_ANY_STEP)
    for (place, step), time in zip(script.steps.items(), times, strict=True):
        with at_fault(f"{place} ({step.do})"):
            top.pass_time(time)
            yield from top.take_lines()
            step.play(top)
            yield from top.take_lines()


def _times(script: Script) -> list[datetime]:
    zone = current_roster().clock.zone
    times: list[datetime] = []
    for place, step in script.steps.items():
        with at_fault(f"{place} ({step.do})"):
            time = instant(step.at, zone)
            if times and time < times[-1]:
                raise Refused(
                    f"{step.at.isoformat()} is earlier than the step before it. "
                    "Put the steps in time order."
                )
        times.append(time)
    return times
