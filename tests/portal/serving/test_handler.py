import asyncio
import socket
import threading
from contextlib import ExitStack
from urllib.request import urlopen

from django.http import HttpResponse

from portal.serving import handler
from portal.serving.handler import THREADS


def test_phones_that_stall_in_mid_send_hold_no_thread(site):
    half = b"POST /accounts/login/ HTTP/1.1\r\nHost: localhost\r\nContent-Length: 9\r\n\r\nhalf"
    with ExitStack() as phones:
        for _ in range(THREADS + 1):
            phones.enter_context(socket.create_connection(("127.0.0.1", site.port))).sendall(half)
        for _ in range(THREADS + 1):
            with urlopen(f"{site.url}/healthz", timeout=30) as answer:
                assert answer.status == 200


def test_a_queued_request_is_dropped_once_its_sender_has_given_up(monkeypatch):
    monkeypatch.setattr(handler, "PATIENCE_SECONDS", 0)
    monkeypatch.setattr(handler, "THREADS", 1)
    django, free, carried_out, answered = handler.ThreadedHandler(), threading.Event(), [], []

    def slow_view(request):
        free.wait(30)
        carried_out.append(request.path)
        return HttpResponse()

    django.get_response = slow_view

    async def ask(path, *afterwards):
        messages = asyncio.Queue()
        for kind in ("http.request", *afterwards):
            messages.put_nowait({"type": kind})

        async def send(message):
            answered.extend([path] if message["type"] == "http.response.start" else [])

        await django({"type": "http", "method": "POST", "path": path}, messages.get, send)

    async def three_phones():
        asked = [ask("/first"), ask("/gave-up", "http.disconnect"), ask("/waited")]
        first, gave_up, waited = map(asyncio.create_task, asked)
        await gave_up
        free.set()
        await asyncio.gather(first, waited)

    asyncio.run(three_phones())

    assert carried_out == answered == ["/first", "/waited"]
