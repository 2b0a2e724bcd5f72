import json
from urllib.error import HTTPError
from urllib.request import Request, urlopen

import pytest
from django.db import connection
from playwright.sync_api import expect

from portal.journal.actions import changing
from portal.journal.queries import read_pulse
from staffing.models import Submission
from tests.api.programs import Program
from tests.county import SYSTEM, at
from tests.faults import screens
from tests.faults.screens import expect_to_read
from tests.faults.vanishing import VanishingProxy
from tests.harness.waiting import wait_until

REFUSED = {"expected_errors": ["503"]}


@pytest.fixture
def network(private_postgres):
    with VanishingProxy(private_postgres.port) as between:
        yield between


@pytest.fixture
def site(private_postgres, network, processes):
    url = private_postgres.url.replace(str(private_postgres.port), str(network.port))
    processes.env["DATABASE_URL"] = url
    return processes.web()


def is_waiting_for_a_lock():
    with connection.cursor() as cursor:
        return cursor.execute("SELECT 1 FROM pg_locks WHERE NOT granted").fetchone()


def call_api(site, program, path, body=None):
    headers = {**program.headers, "Content-Type": "application/json"}
    request = Request(f"{site.url}/api/v1/{path}", body and json.dumps(body).encode(), headers)
    try:
        with urlopen(request, timeout=60) as response:
            return response.status
    except HTTPError as error:
        with error:
            return error.code


@pytest.mark.own_database
def test_nobody_is_misled_or_loses_their_typing_while_postgresql_vanishes_refuses_and_restarts(
    private_postgres, network, site, processes, open_page, clock
):
    cad = Program("County CAD", role="dispatcher")
    board = open_page("dispatcher", "/board/", **REFUSED)
    phone = open_page("officer", "/staffing/", **screens.PHONE, **REFUSED)
    plain = open_page(
        "outsider", "/staffing/", java_script_enabled=False, **screens.PHONE, **REFUSED
    )
    hours = screens.fill_in(phone, "100", "Medic", "until 1500")
    screens.fill_in(plain, "200", "Trauma", "until 1400")

    # Gone without a word in mid-write. PostgreSQL then hands the lock to a process that it cannot
    # reach, so no later write gets through unless it gives up on that process too.
    with changing(SYSTEM, at("12:00")):
        screens.send(phone)
        wait_until(is_waiting_for_a_lock, "the report is on its way")
        network.vanish()
    expect_to_read(screens.warning_on(phone), "NOT saved. NextDue's database")
    network.come_back()
    processes.worker()
    processes.beat()
    wait_until(lambda: read_pulse().worker_heard_at, "the worker has its connections")

    # Read-only. A day later each session is due to be renewed, which is a write.
    private_postgres.refuse_writes(True)
    clock.set("2027-01-13 12:00")
    assert board.reload().status == 200
    assert call_api(site, cad, "staffing") == 200
    clock.set("12:00")
    first, stale = screens.first_due(board), board.locator("#stale")
    answer = screens.enter_line(board, "E11 until 1600")
    expect_to_read(answer, "Not saved. NextDue's database is not taking changes.")
    screens.send(phone)
    expect_to_read(screens.warning_on(phone), "NOT saved. NextDue's database")
    expect_to_read(screens.warning_on(phone), "phone the ECC at 540-555-0100")
    screens.send(plain)
    expect_to_read(plain.get_by_role("heading"), "Not saved")
    report = {"reports": [{"unit": "L11", "hours": "until 1600"}]}
    assert call_api(site, cad, "staffing", report) == 503
    expect(stale).to_be_hidden()
    private_postgres.refuse_writes(False)

    # Down, so that not even the session can be read.
    private_postgres.crash()
    screens.send(phone)
    with plain.expect_response(lambda response: response.status == 503):
        plain.get_by_role("button", name="Send it again").click()
    expect_to_read(plain.get_by_role("alert"), "phone the ECC at 540-555-0100")
    expect_to_read(screens.warning_on(phone), "NOT saved.")
    expect(hours).to_have_value("until 1500")
    expect_to_read(stale, "Stale since")

    private_postgres.start()
    connection.close()
    expect(stale).to_be_hidden()
    assert not Submission.objects.exists()
    screens.send(phone)
    expect(phone.locator("#outcome")).to_contain_text("Medic 100 staffed")
    plain.get_by_role("button", name="Send it again").click()
    expect(plain.locator("#outcome")).to_contain_text("Trauma 200 staffed")
    expect(plain.locator("#outcome")).to_contain_text("1400")
    board.locator("#line").press("Enter")
    expect(answer).to_contain_text("Saved. E11")
    expect(first).to_contain_text("Medic 100")
    assert Submission.objects.count() == 3

    clock.set("12:01")
    wait_until(lambda: read_pulse().worker_heard_at == at("12:01"), "the worker is back at work")
