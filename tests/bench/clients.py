"""A console, a phone and a roomful of open boards, as lean as they can be."""

import gzip
import html
import re
import selectors
import socket
import threading
import time
from http.client import HTTPConnection
from urllib.parse import urlencode

_CSRF = "c" * 32
_PATIENCE = 60


class Browser:
    def __init__(self, server, session):
        self._port, self._connection, self._used = server.port, None, 0
        self._headers = {
            "Cookie": f"sessionid={session}; csrftoken={_CSRF}",
            "Accept-Encoding": "gzip",
        }

    def fetch(self, path, data=None, *, expect=200):
        """Returns the milliseconds that it took, and keeps the answer's `text` and `size`."""
        if time.monotonic() - self._used > 3:  # the server drops a connection that is left idle
            self._connection = HTTPConnection("127.0.0.1", self._port, timeout=_PATIENCE)
            self._connection.connect()
        headers, body = self._headers, data and urlencode(data)
        if data:
            form = {"Content-Type": "application/x-www-form-urlencoded", "HX-Request": "true"}
            headers = headers | form | {"X-CSRFToken": _CSRF}
        started = time.perf_counter()
        self._connection.request("POST" if data else "GET", path, body, headers)
        response = self._connection.getresponse()
        content = response.read()
        taken, self._used = (time.perf_counter() - started) * 1000, time.monotonic()
        self.size = len(content) + len(str(response.headers))
        self.location = response.headers["Location"]
        zipped = response.headers["Content-Encoding"] == "gzip"
        self.text = (gzip.decompress(content) if zipped else content).decode()
        assert response.status == expect, f"{path} gave {response.status}"
        return taken


class Phone(Browser):
    def fill_in(self):
        """Open the form, and give its first unit a crew that it does not have, or take it away."""
        self.fetch("/staffing/?shift=" + time.strftime("%Y%m%dT%H%MZ", time.gmtime()))
        form = re.search(r'<form[^>]*id="shift".*?</form>', self.text, re.S)[0]
        self._action = html.unescape(re.search(r'action="(.*?)"', form)[1])
        inputs = [
            {
                name: html.unescape(value)
                for name, value in re.findall(r'([\w-]+)(?:="(.*?)")?', tag)
            }
            for tag in re.findall(r"<input[^>]*>", form)
        ]
        sent = (one for one in inputs if one.get("type") != "radio" or "checked" in one)
        self._fields = {one["name"]: one.get("value", "") for one in sent}
        del self._fields["csrfmiddlewaretoken"]
        first = next(one["name"] for one in inputs if one["name"].endswith("-level"))
        other = next(one for one in inputs if one["name"] == first and "checked" not in one)
        self._fields[first], self._changed = other["value"], first
        self._shown = next(o["value"] for o in inputs if o["name"] == first and "checked" in o)

    def has_its_report(self):
        """The form now starts from what was sent."""
        sent = self._fields[self._changed]
        self.fill_in()
        return self._shown == sent

    def send(self):
        return self.fetch(self._action, self._fields, expect=302)


class Boards:
    """Open streams, read by one thread, which notes when each gets new stations whole."""

    def __init__(self, server, count):
        self._selector = selectors.DefaultSelector()
        self._changed = threading.Condition()
        self._arrivals, self._count, self._open = {}, count, True
        self.dropped = 0
        request = (
            f"GET /board/stream/ HTTP/1.1\r\nHost: 127.0.0.1\r\nCookie: sessionid={server.ecc}"
        )
        for _ in range(count):
            stream = socket.create_connection(("127.0.0.1", server.port))
            stream.sendall(f"{request}\r\n\r\n".encode())
            stream.recv(1)
            self._selector.register(stream, selectors.EVENT_READ, bytearray())
        self._reader = threading.Thread(target=self._read)
        self._reader.start()
        self.last_arrival()

    def forget(self):
        with self._changed:
            self._arrivals.clear()

    def last_arrival(self):
        with self._changed:
            everyone = self._changed.wait_for(lambda: len(self._arrivals) == self._count, _PATIENCE)
            assert everyone, "A board never heard of the change."
            return max(self._arrivals.values())

    def _read(self):
        while self._open:
            for key, _ in self._selector.select(0.1):
                if not (received := key.fileobj.recv(1 << 20)):
                    self.dropped += 1
                    self._selector.unregister(key.fileobj)
                key.data.extend(received)
                if (end := key.data.rfind(b"\n\n")) < 0:
                    continue
                if key.data.find(b'"stations":', 0, end) >= 0:
                    with self._changed:
                        self._arrivals.setdefault(key.fd, time.perf_counter())
                        self._changed.notify()
                del key.data[: end + 2]

    def close(self):
        self._open = False
        self._reader.join()
        for key in list(self._selector.get_map().values()):
            key.fileobj.close()
