"""Real HTTP requests to a real web process, several at the same instant if need be."""

import threading
from concurrent.futures import ThreadPoolExecutor
from urllib.parse import urlencode
from urllib.request import Request, urlopen

_CSRF = "c" * 32


def post(web, client, path, data=None):
    """As a page's script would, in the session of this signed-in test client."""
    headers = {
        "Cookie": f"sessionid={client.cookies['sessionid'].value}; csrftoken={_CSRF}",
        "X-CSRFToken": _CSRF,
        "HX-Request": "true",
    }
    with urlopen(Request(web.url + path, urlencode(data or {}).encode(), headers), timeout=60) as r:
        return r.read().decode()


def at_once(*requests):
    """Each is the arguments of `post`. The answers come back in the same order."""
    gate = threading.Barrier(len(requests))

    def send(arguments):
        gate.wait()
        return post(*arguments)

    with ThreadPoolExecutor(len(requests)) as pool:
        return list(pool.map(send, requests))
