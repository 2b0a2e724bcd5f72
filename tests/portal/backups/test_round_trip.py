import gzip
import secrets
from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta

import pytest
from django.apps import apps
from django.core.management import call_command
from django.db import connection

from dispatchboard.models import Upload, UploadFile
from portal.journal.actions import note_heartbeat
from portal.journal.models import Entry
from portal.journal.queries import read_pulse
from portal.notices.models import Delivery, State
from staffing.models import Agency, Report
from tests.county import at, editing_setup, keep_setup, staff
from tests.harness.waiting import PATIENCE_SECONDS
from tests.portal.backups.installs import every_row
from tests.portal.notices.outbox import give_email, tell, user

AWKWARD = "Ünï 🚒 '\"\\ %s \n\r\t\u2028"


@pytest.fixture
def busy_county(transactional_db, county, clock, signed_in, settings):
    """With a value of each kind that a careless copy would round, drop or mangle."""
    settings.EMAIL_HOST = "127.0.0.1"
    clock.set("12:00:00.123456")
    staff("MDC100", "1200-1800")
    signed_in("dispatcher")
    note_heartbeat(now=at("12:00"))
    give_email("officer")
    tell("officer", body=AWKWARD)
    answers = {"text": AWKWARD, "none": None, "deep": [0.1, 2**60, {"yes": True}]}
    upload = Upload.objects.create(user=user("admin"), expires_at=at("13:00"), answers=answers)
    UploadFile.objects.create(upload=upload, name="all bytes", content=bytes(range(256)) * 1000)
    UploadFile.objects.create(upload=upload, name="no bytes", content=b"")
    with editing_setup():
        rules = apps.get_model("dispatchboard", "DispatchRules").objects
        rules.update(covered_within=timedelta(1, 2, 3), covered_allows=timedelta(minutes=5))
    keep_setup()


def report_from_another_connection():
    try:
        staff("MDC200", "1200-1800")
    finally:
        connection.close()


@pytest.mark.parametrize("destination", ["alike", "unlike"])
def test_a_backup_taken_under_writes_restores_exactly(busy_county, destination, request, tmp_path):
    file, install = tmp_path / "county.backup", request.getfixturevalue(destination)
    deleted_id = Agency.objects.create(name="Since disbanded").pk
    Agency.objects.filter(pk=deleted_id).delete()
    before, pulse = every_row(), read_pulse()
    assert Delivery.objects.get().state == State.WAITING

    def report_before_each_read(execute, sql, *rest):
        if any(f'FROM "{model._meta.db_table}"' in sql for model in (Report, Entry)):
            # This waits for the commit, so it fails if a backup holds writers up.
            officers.submit(report_from_another_connection).result(PATIENCE_SECONDS)
        return execute(sql, *rest)

    with ThreadPoolExecutor(1) as officers, connection.execute_wrapper(report_before_each_read):
        call_command("backup", file)
    assert Report.objects.count() > len(before["staffing.Report"])
    assert file.stat().st_mode & 0o777 == 0o600

    assert "Withdrew 1 delivery" in install.run("restore", file)
    after, stamps, deliveries, journal, next_id = install.ask(
        "from portal.journal.models import Entry",
        "[every_row(), list(Pulse.objects.values_list('stamp', 'setup_stamp', 'worker_heard_at')),"
        " list(Delivery.objects.values_list('state')), Entry.objects.latest('pk').text,"
        " Agency.objects.create(name='New').pk]",
    )
    [(stamp, setup_stamp, worker_heard_at)] = stamps
    assert {stamp, setup_stamp}.isdisjoint({pulse.stamp, pulse.setup_stamp})
    assert worker_heard_at is None
    assert deliveries == [[State.WITHDRAWN]]
    assert journal == "Restored from a backup taken 2027-01-12 1700 UTC."
    assert next_id == deleted_id + 1
    assert before.pop("sessions.Session")
    assert not after.pop("sessions.Session")
    kept, added_to = before.pop("journal.Entry"), after.pop("journal.Entry")
    assert [row for row in added_to if "'restored'" not in row] == kept
    for reset in ("journal.Pulse", "notices.Delivery"):
        del before[reset], after[reset]
    assert after == before


def test_an_older_releases_backup_with_openid_connect_restores_without_it_under_a_new_key(
    alike, tmp_path
):
    file = tmp_path / "old.backup"
    assert "no NextDue database here" in alike.run("backup", file, status=1)
    # allauth's next migration puts addresses in lower case, and later ones alter their table.
    alike.ask(
        "from allauth.mfa.totp.internal.auth import TOTP",
        "from django.core.management import call_command",
        "call_command('migrate', verbosity=0)",
        "call_command('migrate', 'account', '0005', verbosity=0)",
        "User.objects.create(username='chief').emailaddress_set.create(email='Chief@Example.org')",
        "TOTP.activate(User.objects.get(), 'A' * 32)",
        f"call_command('backup', {str(file)!r})",
        "User.objects.all().delete()",
        NEXTDUE_SECRET_KEY=secrets.token_hex(32),
        NEXTDUE_OIDC_ISSUER="http://127.0.0.1",
        NEXTDUE_OIDC_CLIENT_ID="nextdue",
        NEXTDUE_OIDC_CLIENT_SECRET="never sent",
    )
    assert b"A" * 32 not in gzip.decompress(file.read_bytes())
    assert "1 person cannot sign in" in alike.run("restore", file)
    assert alike.ask(
        "from django.core.management import call_command",
        "call_command('migrate', check_unapplied=True)",
        "[address.email for address in EmailAddress.objects.all()]",
    ) == ["chief@example.org"]
