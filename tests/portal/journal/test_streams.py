import json
from contextlib import ExitStack
from pathlib import Path
from urllib.request import Request, urlopen

from tests.county import staff
from tests.dispatchboard.board.reading import words
from tests.harness.waiting import wait_until


def open_stream(web, client, path="/board/stream/"):
    cookie = f"sessionid={client.cookies['sessionid'].value}"
    return urlopen(Request(web.url + path, headers={"Cookie": cookie}), timeout=30)


def events(stream):
    return (json.loads(line.removeprefix(b"data: ")) for line in stream if line.strip())


def test_a_stream_starts_whole_then_sends_what_changed_and_ends_at_sign_out(site, signed_in):
    client = signed_in("dispatcher")
    with open_stream(site, client) as stream:
        messages = events(stream)
        assert {"summary", "attention", "stations"} <= next(messages)["parts"].keys()
        staff("E11", "until 1800")
        changed = next(message for message in messages if message["changed"])
        assert "until 1800" in words(changed["parts"]["stations"])
        assert "summary" not in changed["parts"]
        client.logout()
        assert not any(message["parts"] for message in messages)


def test_open_streams_hold_no_threads(site, signed_in):
    client = signed_in("dispatcher")
    with ExitStack() as streams:
        for _ in range(40):
            assert next(events(streams.enter_context(open_stream(site, client))))["parts"]
        threads = Path(f"/proc/{site.pid}/task")
        wait_until(lambda: len(list(threads.iterdir())) < 20, "the requests' threads have ended")
