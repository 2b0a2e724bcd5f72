"""The staffing drills, played through the action and the board's own next-due page."""

import tomllib
from pathlib import Path

import pytest

from staffing.models import Level, Station
from staffing.rules.updates import EndStaffing
from tests.county import add_box, add_station, add_unit, add_user, send, staff, unit
from tests.dispatchboard.board.reading import available

DRILLS = Path(__file__).parent.parent / "drills"


@pytest.mark.parametrize("name", ["clocks-go-back", "minimum-crew", "shift-change"])
def test_the_drill_holds(db, clock, signed_in, name):
    drill = tomllib.loads((DRILLS / f"staffing-{name}.toml").read_text())
    for row in drill["units"]:
        if not Station.objects.filter(code=row["station"]).exists():
            add_station(row["station"], agency=row["station"])
        add_unit(row["unit"], row["station"], row["type"].capitalize())
    for row in drill["boxes"]:
        add_box(row["box"], " ".join(row["order"]))
    add_user("dispatcher", "dispatcher")

    events = []
    for step in drill["steps"]:
        clock.set(step["at"].isoformat())
        if step["do"] == "staff":
            trained = {key: step.get(key) for key in ("paramedics", "emts")}
            staff(step["unit"], step["hours"], total=step.get("crew"), **trained)
        elif step["do"] == "unstaff":
            send(EndStaffing(unit(step["unit"]).id))
        else:
            level = Level.objects.get(name=step["level"]).pk if "level" in step else ""
            due = available(signed_in("dispatcher"), step["box"], step["need"], level=level)
            events.append(f"{step['at']:%H:%M:%S} {step['box']} next-due {' '.join(due) or 'none'}")
    assert events == drill["expect"]
