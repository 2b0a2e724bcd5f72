import pytest

from dispatchboard.drills.playing import play
from dispatchboard.drills.script import read_script
from dispatchboard.drills.transcript import Line, differences
from tests.dispatchboard.drills.samples import DRILLS, SAMPLE, events


@pytest.mark.parametrize("path", sorted(DRILLS.glob("*.toml")), ids=lambda path: path.stem)
def test_the_drill_goes_as_expected(db, path):
    script = read_script(path.read_bytes())
    assert script.expect
    assert differences(script.expect, play(script)) == []


def test_order_matters_between_seconds_but_not_within_one_and_explanations_never_do():
    tone, send, check = "12:00:00 A tone R1", "12:00:00 A dispatch 200", "12:05:00 A check R1"
    lines = [Line(why="A title"), *(Line.read(f"{one}   # why") for one in (tone, send, check))]
    assert differences([send, f"{tone} # first due", "# later", check], lines) == []
    assert differences([check, send, tone], lines) == [f"- {check}", f"+ {check}"]
    assert differences([], lines) == [f"+ {send}", f"+ {tone}", f"+ {check}"]


def test_a_deadline_on_the_second_of_the_last_step_is_not_reached(db):
    until_the_retone = SAMPLE.replace("12:08:00, do", "12:06:00, do").replace("12:20", "12:06")
    silent = until_the_retone.replace('"responding", call = "A", unit = "E11"', '"wait"')
    assert events(silent)[-1] == "12:05:00 A check F1"


def test_an_ambulance_with_no_level_keeps_its_own_or_else_is_the_lowest_that_transports(db):
    steps = """steps = [
      { at = 2027-01-12T06:00:00, do = "staff", unit = "MDC100", hours = "until 0700" },
      { at = 2027-01-12T06:01:00, do = "staff", unit = "100", hours = "until 1800" },
      { at = 2027-01-12T06:01:00, do = "staff", unit = "200", hours = "until 1800" },
      { at = 2027-01-12T08:00:00, do = "rank", box = "0101", need = "transport" },
      { at = 2027-01-12T08:01:00, do = "rank", box = "0101", need = "transport", level = "TRM" },
    ]"""
    assert events(SAMPLE.partition("steps = [")[0] + steps) == [
        "08:00:00 0101 next-due 100 200",
        "08:01:00 0101 next-due 100",
    ]
