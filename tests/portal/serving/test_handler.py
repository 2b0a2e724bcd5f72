import socket
from contextlib import ExitStack
from urllib.request import urlopen

from portal.serving.handler import THREADS


def test_phones_that_stall_in_mid_send_hold_no_thread(site):
    half = b"POST /accounts/login/ HTTP/1.1\r\nHost: localhost\r\nContent-Length: 9\r\n\r\nhalf"
    with ExitStack() as phones:
        for _ in range(THREADS + 1):
            phones.enter_context(socket.create_connection(("127.0.0.1", site.port))).sendall(half)
        for _ in range(THREADS + 1):
            with urlopen(f"{site.url}/healthz", timeout=30) as answer:
                assert answer.status == 200
