import pytest
from django.core.management import call_command

from dispatchboard.models import Call
from tests.dispatchboard.drills.samples import ON_THE_COUNTY, SAMPLE
from tests.harness.command import nextdue


def run(folder, text, *options, **env):
    (folder / "drill.toml").write_text(text)
    with nextdue(folder, "drill", "drill.toml", *options, **env) as running:
        return running.process.wait(120), running.output.splitlines()


def test_it_prints_the_events_and_leaves_nothing_whatever_the_settings(tmp_path):
    database = f"sqlite:///{tmp_path}/county.sqlite3"
    env = {"DATABASE_URL": database, "TMPDIR": str(tmp_path), "PYTHONIOENCODING": "ascii"}
    code, lines = run(tmp_path, SAMPLE.replace("At a crash", "Crash –"), **env)
    assert code == 0
    assert [line.partition("#")[0].strip() for line in lines if not line.startswith("#")] == [
        "12:00:00 A dispatch 100",
        "12:00:00 A tone F1",
        "12:05:00 A check F1",
        "12:06:00 A retone F1",
        "12:06:00 A tone F2",
    ]
    assert any(line.endswith("# 1st due; E11 not reported") for line in lines)
    assert {path.name for path in tmp_path.iterdir()} == {"drill.toml", "output"}


def test_other_events_than_those_expected_exit_1_with_the_difference(tmp_path):
    code, lines = run(tmp_path, SAMPLE.replace("A tone F2", "A tone F3"))
    assert (code, lines[-2:]) == (1, ["# - 12:06:00 A tone F3", "# + 12:06:00 A tone F2"])


def test_a_faulty_file_exits_2(tmp_path):
    code, lines = run(tmp_path, SAMPLE.replace('"wait"', '"wiat"'))
    assert (code, lines) == (2, ["# Step 5: There is no step “wiat”. Did you mean wait?"])


def test_with_no_county_to_copy_it_says_so_and_makes_no_database(tmp_path):
    code, [line] = run(tmp_path, ON_THE_COUNTY, "--county")
    assert (code, "no county here" in line) == (2, True)
    assert not list(tmp_path.glob("data/*.sqlite3"))


def test_it_plays_on_the_county_and_passes_on_the_verdict(county, tmp_path, capsys):
    path = tmp_path / "drill.toml"
    path.write_text(f'{ON_THE_COUNTY}expect = ["12:00:00 A tone R1", "12:00:00 A dispatch 200"]')
    with pytest.raises(SystemExit, match="1"):
        call_command("drill", str(path), "--county")
    assert capsys.readouterr().out.endswith("):\n# + 12:04:00 0101 next-due E1107\n")
    assert not Call.objects.exists()
