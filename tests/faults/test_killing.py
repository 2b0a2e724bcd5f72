from concurrent.futures import ThreadPoolExecutor
from http.client import HTTPException
from itertools import count

from dispatchboard.models import LogEntry
from portal.journal.models import Entry
from portal.journal.queries import read_pulse
from staffing.models import Report, ShiftRecord, Submission
from tests.calls import start
from tests.county import staff
from tests.harness.http import post
from tests.harness.waiting import wait_until
from tests.staffing.test_tasks import by_the_worker


def test_killing_the_web_process_under_writes_loses_nothing_confirmed_and_a_resend_makes_one(
    site, signed_in
):
    dispatcher, call = signed_in("dispatcher"), start()
    numbers, confirmed = count(1), []

    def report(name):
        def numbered(n):
            line = f"{name} until {13 + n // 50}{n % 50:02}"
            return "/board/line/", {"line": line, "caller": f"#{n}#", "token": n}

        return numbered

    def remark(n):
        return f"/board/calls/{call}/remark/", {"kind": "note", "text": f"#{n}#", "token": n}

    def write_until_cut_off(request):
        while True:
            n = next(numbers)
            try:
                answer = post(site, dispatcher, *request(n))
            except (OSError, HTTPException):
                return request, n
            assert "Saved." in answer
            confirmed.append(n)

    def saved():
        """The number of each write, having checked that all of it is there."""
        reports = sorted(Submission.objects.values_list("on_behalf_of", flat=True))
        assert sorted(Report.objects.values_list("submission__on_behalf_of", flat=True)) == reports
        journalled = Entry.objects.exclude(on_behalf_of="").values_list("on_behalf_of", flat=True)
        assert sorted(journalled) == reports
        remarks = LogEntry.objects.filter(text__contains="#")
        assert not remarks.filter(events=None).exists()
        assert Entry.objects.filter(text__contains="#").count() == len(remarks)
        return sorted(int(text.split("#")[1]) for text in [*reports, *(r.text for r in remarks)])

    writers = [report("E11"), report("L11"), report("MDC100"), remark, remark]
    with ThreadPoolExecutor(len(writers)) as pool:
        writing = [pool.submit(write_until_cut_off, one) for one in writers]
        try:
            wait_until(
                lambda: len(confirmed) >= 30 or any(one.done() for one in writing),
                "the writes are under way",
            )
        finally:
            site.kill()
        unanswered = [one.result() for one in writing]
    assert len(confirmed) >= 30

    site.start()
    assert set(confirmed) <= set(saved())
    for request, n in 2 * unanswered:
        assert "Saved." in post(site, dispatcher, *request(n))
    assert saved() == sorted([*confirmed, *(n for _, n in unanswered)])


def test_with_beat_and_the_worker_killed_across_0600_the_board_is_right_and_the_night_closes_once(
    site, processes, signed_in, clock
):
    def next_due():
        lookup = {"box": "0101", "call_type": "sp", "preview": ""}
        return post(site, dispatcher, "/board/calls/new/", lookup)

    dispatcher = signed_in("dispatcher")
    staff("MDC100", "1800-0559")
    clock.set("2027-01-13 05:59")
    worker, beat = processes.worker(), processes.beat()
    wait_until(lambda: read_pulse().worker_heard_at, "the worker is heard from")
    assert "Medic 100" in next_due()

    beat.kill()
    worker.kill()
    clock.set("2027-01-13 06:20")
    assert "Medic 100" not in next_due()
    assert by_the_worker() == []

    worker.start()
    beat.start()
    processes.beat()
    wait_until(lambda: len(by_the_worker()) >= 2, "both jobs have caught up")
    worker.stop()
    assert by_the_worker() == ["ran out", "shift closed"]
    assert ShiftRecord.objects.get(outcome="on time").agency.name == "Ridge Rescue"
