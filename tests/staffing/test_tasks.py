from concurrent.futures import ThreadPoolExecutor
from threading import Barrier

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from portal.journal.models import Entry
from portal.journal.queries import read_pulse
from staffing import tasks
from staffing.models import ShiftRecord
from tests.county import at, staff
from tests.harness.waiting import wait_until


def by_the_worker():
    entries = Entry.objects.filter(route="worker").exclude(kind="reminder")
    return sorted(entries.values_list("kind", flat=True))


@pytest.mark.parametrize("job", [tasks.rollover, tasks.expiry, tasks.schedules, tasks.reminders])
def test_a_job_with_no_work_only_reads(county, job):
    staff("MDC100", "1800-0559")
    with CaptureQueriesContext(connection) as queries:
        job()
    # Taking the lock would show here as a SAVEPOINT.
    assert {query["sql"].split()[0] for query in queries} == {"SELECT"}


@pytest.mark.parametrize(
    ("job", "done"), [(tasks.rollover, 3 * ["shift closed"]), (tasks.expiry, ["ran out"])]
)
def test_workers_that_find_the_same_work_at_once_do_it_once(
    transactional_db, county, clock, job, done
):
    staff("MDC100", "1800-0559")
    clock.set("2027-01-14 06:00")
    together = Barrier(4)

    def work():
        together.wait()
        try:
            job()
        finally:
            connection.close()

    with ThreadPoolExecutor(4) as pool:
        for running in [pool.submit(work) for _ in range(4)]:
            running.result()
    assert by_the_worker() == done


def test_a_real_worker_with_two_beats_closes_the_night_once(processes, clock):
    staff("MDC100", "1800-0559")
    clock.set("2027-01-13 05:59")
    worker = processes.worker()
    processes.beat()
    wait_until(lambda: read_pulse().worker_heard_at, "the worker is heard from")
    assert by_the_worker() == []

    clock.set("2027-01-13 06:00")
    processes.beat()
    wait_until(lambda: len(by_the_worker()) >= 2, "both jobs have run")
    # Ticks run in any order, and stopping the worker drops those that it has yet to start.
    wait_until(lambda: read_pulse().worker_heard_at == at("2027-01-13 06:00"), "it is heard again")
    worker.stop()

    assert by_the_worker() == ["ran out", "shift closed"]
    assert ShiftRecord.objects.get(outcome="on time").agency.name == "Ridge Rescue"
