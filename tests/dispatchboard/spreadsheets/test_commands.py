import os
import subprocess
import sys

import pytest
from django.core.management import CommandError, call_command

from tests.dispatchboard.spreadsheets.samples import BOXES, UNITS, order


def test_a_county_goes_in_and_out_of_an_empty_data_folder(tmp_path):
    environment = {
        **os.environ,
        "NEXTDUE_DATA_DIR": str(tmp_path / "data"),
        "DJANGO_SETTINGS_MODULE": "portal.settings",
        "DATABASE_URL": "",
        "REDIS_URL": "",
    }

    def nextdue(*arguments):
        command = [sys.executable, "-m", "portal", *arguments]
        return subprocess.run(command, env=environment, capture_output=True, text=True)

    units, boxes, bad = (tmp_path / name for name in ("a.csv", "b.csv", "bad.csv"))
    units.write_text(UNITS)
    boxes.write_text(BOXES)
    bad.write_text("station,unit\n1,\n")

    refused = nextdue("import_county", units, bad)
    assert refused.returncode == 1
    assert "bad.csv, row 2, cell B2: It has no unit." in refused.stderr
    assert "Units: 7 added, 0 changed" in nextdue("import_county", boxes, units).stdout
    assert nextdue("export_county", tmp_path / "out").returncode == 0
    assert (tmp_path / "out/boxes.csv").read_text().splitlines()[:2] == [
        "box,due_1,due_2,due_3,due_4,name,dual_station_1,dual_station_2,retired",
        "0041,41,42,MCF/709,709,,,,no",
    ]


def test_a_dry_run_spells_out_each_change(county, tmp_path, capsys):
    (tmp_path / "a.csv").write_text("unit,type\nL11,Quint")
    for _ in range(2):
        call_command("import_county", tmp_path / "a.csv", "--dry-run")
        assert "Changed unit L11: type from “Ladder” to “Quint”." in capsys.readouterr().out


def test_a_lost_zero_is_answered_with_a_flag(county, tmp_path):
    (tmp_path / "a.csv").write_text("box,due_1\n101,R2")
    with pytest.raises(CommandError, match=r"(?s)also a box 0101.*--lost-zeros same"):
        call_command("import_county", tmp_path / "a.csv")
    call_command("import_county", tmp_path / "a.csv", "--lost-zeros", "same")
    assert (order("0101"), order("101")) == (["R2"], [])


def test_progress_is_shown_through_a_long_file(db, tmp_path, capsys):
    (tmp_path / "a.csv").write_text("box,due_1\n" + "1,A\n" * 2_500)
    call_command("import_county", tmp_path / "a.csv", verbosity=2)
    assert "Reading a.csv: row 2,000 of 2,500..." in capsys.readouterr().err


def test_a_path_that_cannot_be_used_is_named(db, tmp_path):
    with pytest.raises(CommandError, match=r"absent\.csv: No such file"):
        call_command("import_county", tmp_path / "absent.csv")
    (tmp_path / "taken").touch()
    with pytest.raises(CommandError, match=r"Could not write to .*taken"):
        call_command("export_county", tmp_path / "taken")
