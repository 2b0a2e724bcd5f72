from pathlib import Path

from dispatchboard.drills.playing import play
from dispatchboard.drills.script import read_script

DRILLS = Path(__file__).parents[2] / "drills"
SAMPLE = (DRILLS / "augusta-crash.toml").read_text()

#: For the test county, whose box 0101 runs R1 F1 X9 R2 7.
ON_THE_COUNTY = """
steps = [
  { at = 2027-01-12T11:00:00, do = "staff", unit = "Wagon 1107", hours = "until 1800" },
  { at = 2027-01-12T11:00:00, do = "staff", unit = "RES200", hours = "until 1800" },
  { at = 2027-01-12T12:00:00, do = "call", call = "A", box = "0101", type = "Sick person" },
  { at = 2027-01-12T12:04:00, do = "rank", box = "0101", need = "engine" },
]
"""


def events(text, copy=None):
    lines = play(read_script(text.encode()), copy)
    return [f"{line.time} {line.event}" for line in lines if line.event]
