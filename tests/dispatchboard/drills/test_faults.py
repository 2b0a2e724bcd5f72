import re

import pytest

from dispatchboard.drills import tabletop
from dispatchboard.drills.script import LARGEST_DRILL, read_script
from portal.refusals import Refused
from tests.dispatchboard.drills.samples import SAMPLE, events


@pytest.mark.parametrize(
    ("right", "wrong", "said"),
    [
        ("policy =", "polcy =", "There is no key “polcy”. Did you mean policy?"),
        ('"augusta"', '"essex"', "no policy “essex”. Use augusta, fauquier or franklin."),
        ('policy = "augusta"', "", "“policy” is missing"),
        ("title =", 'time_zone = "Mars"\ntitle =', "time_zone: “Mars” is not a time zone"),
        ("title =", "title", "not valid TOML"),
        ("steps = [", "[rules]\nsteps = [", "Put [rules] last"),
        ('unit = "101"', "unit = 101", "Entry 2 of units: “unit” must be text"),
        ('unit = "101"', 'unit = "100"', "Entry 2 of units: That call sign is already in use"),
        ('"engine" }', '"barge" }', "Entry 6 of units: There is no unit type “barge”"),
        ('["R1", "F1"', '["R1", "R1"', "Entry 1 of boxes: R1 is in the order twice"),
        ('"F4"]', '"F4"], dual = ["F1", "F9"]', "must be in the box's order"),
        ('"transport", "engine"', '"boat"', "Entry 1 of call_types: There is no capability"),
        ('"transport", "engine"', '"engine",' * 11, "each at most 10 times"),
        ('"wait"', '"dance"', "Step 5: There is no step “dance”"),
        ('"wait"', '"close"', "Step 5: “call” is missing"),
        ('"wait"', '"declined", call = "A"', "Step 5 (declined): Give either"),
        ('"wait"', '"close", call = "B"', "Step 5 (close): There is no call “B”. Use A."),
        ("hours =", "hour =", "Step 1: There is no key “hour”. Did you mean hours?"),
        ('"0600-1759"', '"6-6"', "Step 1 (staff): "),
        ('"MDC100"', '"MDC100", crew = true', "Step 1: “crew” must be a whole number"),
        ('"MDC100"', '"MDC100", crew = 99', "Step 1 (staff): A crew count must be"),
        ('"MDC100"', '"MDC900"', "Step 1 (staff): There is no unit “MDC900”"),
        ('"0101", type', '"0102", type', "Step 2 (call): There is no box “0102”"),
        ('call = "A", box', 'call = "A\\nB", box', "Step 2: “call” must be plain text on one"),
        ("12:20:00", "12:07:00", "Step 5 (wait): 2027-01-12T12:07:00 is earlier"),
        ("2027-01-12T12:20:00", "12:20:00", "Step 5: “at” must be a date and time"),
        ("2027-01-12T12:20:00", "9999-12-31T23:59:00", "Step 5 (wait): Give a time in the years"),
        ("2027-01-12T12:20:00", "2027-11-07T01:30:00", "01:30:00-04:00 or 2027-11-07T01:30:00-05"),
    ],
)
def test_a_fault_is_named_with_its_place(db, right, wrong, said):
    with pytest.raises(Refused, match=re.escape(said)):
        events(SAMPLE.replace(right, wrong, 1))


@pytest.mark.parametrize(
    ("setting", "said"),
    [
        ('ems_transprt = ""', "Did you mean ems_transport?"),
        ('ems_transport = "6:00 shout"', "ems_transport: “shout” is not something a step can do"),
        ('fire_walk = "backwards"', "Use in order or staffed first"),
        ('transport_depth = "2"', "transport_depth: It must be a whole number"),
        ("transport_depth = 11", "less than or equal to 10"),
        ('covered_within = "3"', "Type it like 5:00"),
        ('covered_within = "3:00"', "covered_allows"),
        ('career_starts = "dawn"', "career_starts: "),
    ],
)
def test_an_impossible_rule_is_refused(db, setting, said):
    with pytest.raises(Refused, match=rf"^\[rules\]: .*{re.escape(said)}"):
        events(f"{SAMPLE}\n[rules]\n{setting}")


def test_a_call_that_is_toned_without_end_is_stopped(db, monkeypatch):
    monkeypatch.setattr(tabletop, "MOST_PROMPTS", 5)
    silent = SAMPLE.replace('"responding", call = "A", unit = "E11"', '"wait"')
    with pytest.raises(Refused, match=r"Step 5 .* call A is still being toned"):
        events(silent.replace("2027-01-12T12:20", "2028-01-12T12:20"))


@pytest.mark.parametrize("codec", ["utf-8-sig", "utf-16", "utf-32"])
def test_a_file_saved_on_windows_reads_the_same(codec):
    saved = SAMPLE.replace("\n", "\r\n").encode(codec)
    assert read_script(saved) == read_script(SAMPLE.encode())


@pytest.mark.parametrize(
    ("content", "said"),
    [
        ('\ntitle = "18:00 – 06:00"'.encode("cp1252"), "Line 2 is not UTF-8"),
        (b"#" * (LARGEST_DRILL + 1), "at most 200 kB"),
        (b"steps = " + b"[" * 5000, "This is not"),
        (b"", "“steps” is missing"),
    ],
    ids=["code page", "too large", "nested", "empty"],
)
def test_what_is_not_a_drill_is_refused(content, said):
    with pytest.raises(Refused, match=said):
        read_script(content)
