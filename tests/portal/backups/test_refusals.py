import gzip
import os
import signal
from contextlib import nullcontext
from dataclasses import replace
from pathlib import Path

import pytest
from django.core.management import CommandError, call_command
from django.db import OperationalError, connection

from portal.backups import archive, restoring
from portal.journal.models import Entry
from staffing.models import Report
from tests.county import staff
from tests.portal.backups.installs import every_row
from tests.portal.notices.outbox import tell


@pytest.fixture
def file(transactional_db, county, tmp_path):
    """A backup, which lacks a report made since."""
    path = tmp_path / "county.backup"
    call_command("backup", path)
    staff("MDC100", "1200-1800")
    return path


def refusal(*arguments):
    before = every_row()
    with pytest.raises(CommandError) as refused:
        call_command(*arguments)
    assert every_row() == before
    return str(refused.value)


def rewrite(path, keep=lambda table: True, **changes):
    """Make it a different backup with a good checksum."""

    def kept(contents):
        for item in contents:
            if isinstance(item, archive.Table):
                table = item
            if item is table or keep(table.model):
                yield item

    with path.open("rb") as opened:
        label, contents = archive.read(opened)
        archive.write(path, replace(label, **changes), kept(contents))


def test_data_is_overwritten_only_when_asked_and_then_wholly_or_not_at_all(
    file, tmp_path, monkeypatch
):
    monkeypatch.setattr(restoring, "sole_use", nullcontext)  # other tests' site has it open
    assert "--overwrite" in refusal("restore", file)

    broken = tmp_path / "broken.backup"
    broken.write_bytes(file.read_bytes())
    rewrite(broken, keep=lambda model: model != "staffing.Station")
    assert "station" in refusal("restore", broken, "--overwrite")

    call_command("restore", file, "--overwrite")
    assert not Report.objects.exists()
    staff("MDC100", "1200-1800")
    assert Report.objects.count() == 1


def test_a_restore_is_refused_under_a_running_site_and_not_after_a_crash(file, alike):
    with alike.start("serve", "--only", "web", "--port", "0") as serve:
        serve.wait_for("NextDue is running")
        said = alike.run("restore", file, "--overwrite", status=1)
        assert "NextDue is using this database. Stop it" in said
        [web] = (
            Path(f"/proc/{serve.process.pid}/task/{serve.process.pid}/children").read_text().split()
        )
        serve.process.kill()
        os.kill(int(web), signal.SIGKILL)
    assert "Restored" in alike.run("restore", file, "--overwrite")


def test_a_damaged_foreign_or_newer_file_is_refused(file, monkeypatch):
    whole = file.read_bytes()
    lines = gzip.decompress(whole)
    for content, reason in [
        (whole[: len(whole) // 2], "cut short or damaged"),
        (whole[:-1], "cut short or damaged"),
        (whole[:-99] + bytes([whole[-99] ^ 1]) + whole[-98:], "cut short or damaged"),
        (gzip.compress(lines.replace(b"Ridge", b"Ridgy")), "cut short or damaged"),
        (gzip.compress(lines[: lines.rindex(b"\n{") + 1]), "cut short or damaged"),
        (b"", "not a NextDue backup"),
        (gzip.compress(b"-- PostgreSQL database dump"), "not a NextDue backup"),
    ]:
        file.write_bytes(content)
        assert reason in refusal("restore", file, "--overwrite")
    assert "No such file" in refusal("restore", file.with_name("missing"))

    file.write_bytes(whole)
    rewrite(file, release="9.0", migrations=[["journal", "0999_later"]])
    assert "from a newer release, NextDue 9.0" in refusal("restore", file, "--overwrite")
    with monkeypatch.context() as later:
        later.setattr(archive, "FORMAT", archive.FORMAT + 1)
        call_command("backup", file)
    assert "format of a newer release" in refusal("restore", file, "--overwrite")


def test_a_backup_that_fails_leaves_what_was_there(file, tmp_path):
    def fail_part_way(execute, sql, *rest):
        if f'FROM "{Entry._meta.db_table}"' in sql:
            raise OperationalError("the connection was lost")
        return execute(sql, *rest)

    whole = file.read_bytes()
    with connection.execute_wrapper(fail_part_way), pytest.raises(CommandError, match="No backup"):
        call_command("backup", file)
    assert (list(tmp_path.iterdir()), file.read_bytes()) == ([file], whole)

    roster = tmp_path / "units.csv"
    roster.write_text("station,unit")
    assert "is not a NextDue backup" in refusal("backup", roster)
    assert roster.read_text() == "station,unit"
    assert "Could not write" in refusal("backup", tmp_path / "missing" / "county.backup")


def test_a_backup_holds_no_link_that_would_open_an_account(file):
    tell("officer", private_link=lambda user_id: "/accounts/join/?key=signed")
    call_command("backup", file)
    lines = gzip.decompress(file.read_bytes())
    assert b"Ice storm warning" in lines
    assert b"key=signed" not in lines
