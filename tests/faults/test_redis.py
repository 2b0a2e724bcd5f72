from portal.journal.queries import read_pulse
from staffing.models import ShiftRecord
from tests.api.programs import Program, ok
from tests.county import at
from tests.dispatchboard.board.reading import words
from tests.harness.http import post
from tests.harness.waiting import wait_until
from tests.portal.journal.test_streams import events, open_stream


def test_two_web_processes_carry_on_without_redis_and_the_worker_resumes_by_itself(
    private_redis, processes, signed_in, clock, settings
):
    processes.worker()
    processes.beat()
    desk, other = processes.web(), processes.web()
    dispatcher, cad = signed_in("dispatcher"), Program("County CAD", role="dispatcher")
    settings.REDIS_URL = private_redis.url
    redis = private_redis.client

    with open_stream(other, dispatcher) as stream:
        board = events(stream)

        def works(until):
            """A report through one process reaches a board on the other, and the API."""
            assert "Saved." in post(
                desk, dispatcher, "/board/line/", {"line": f"E11 until {until}"}
            )
            wait_until(
                lambda: f"until {until}" in words(next(board)["parts"].get("stations", "")),
                "the other process's board shows it",
            )
            assert ok(cad.get("staffing", agency="Ridge Fire"))["items"]

        def is_listened_to():
            return redis.pubsub_numsub("nextdue:changed")[0][1]

        wait_until(is_listened_to, "the board's process has subscribed")
        wait_until(lambda: read_pulse().worker_heard_at, "the worker is heard from")
        works("1500")
        redis.flushall()
        works("1510")

        # A hung Redis still takes connections. What it counts later is how many requests waited.
        redis.flushall()
        private_redis.hang()
        for until in ("1520", "1530", "1540"):
            works(until)
        private_redis.resume()
        assert sum(int(redis.get(key)) for key in redis.scan_iter("*api-rate*")) <= 1

        private_redis.kill()
        clock.set("12:01")
        works("1550")
        private_redis.start()
        wait_until(is_listened_to, "the board's process has subscribed again")
        works("1600")

    clock.set(morning := "2027-01-13 06:00")
    wait_until(lambda: read_pulse().worker_heard_at == at(morning), "the worker is back at work")
    wait_until(ShiftRecord.objects.exists, "the night is closed")
