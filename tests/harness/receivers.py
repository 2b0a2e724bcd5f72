"""A real SMTP server and a real webhook receiver on loopback.

Ask for `smtp` before starting a process, which takes its settings from the environment.
"""

import asyncio
import json
import socket
import threading
from dataclasses import dataclass
from email import message_from_bytes, policy
from email.message import Message
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pytest
from aiosmtpd.smtp import SMTP

from portal.notices.models import Address, Channel
from tests.harness.waiting import PATIENCE_SECONDS, wait_until


class Mailbox:
    """`messages` are `EmailMessage`s: `message["Subject"]`, `message.get_content()`."""

    def __init__(self):
        self.messages = []
        self.answer = "250 OK"

    async def handle_DATA(self, server, session, envelope):
        if self.answer.startswith("250"):
            content = envelope.content.replace(b"\r\n", b"\n")
            self.messages.append(message_from_bytes(content, policy=policy.default))
        return self.answer

    def to(self, address):
        return [message for message in self.messages if message["To"] == address]

    def wait_for(self, address, count=1):
        """The `count`th message to this address, once it has come."""
        wait_until(lambda: len(self.to(address)) >= count, f"{address} has message {count}")
        return self.to(address)[count - 1]


@pytest.fixture
def smtp(request, settings, monkeypatch):
    """Where this process, and any that the test starts from now on, sends its mail."""
    mailbox, loop = Mailbox(), asyncio.new_event_loop()
    listener = socket.create_server(("127.0.0.1", 0))
    port = listener.getsockname()[1]

    async def serve():
        server = await loop.create_server(lambda: SMTP(mailbox, hostname="test"), sock=listener)
        await stopping.wait()
        server.close()

    stopping = asyncio.Event()
    thread = threading.Thread(target=loop.run_until_complete, args=[serve()], daemon=True)
    thread.start()

    settings.EMAIL_BACKEND = "django.core.mail.backends.smtp.EmailBackend"
    settings.EMAIL_HOST, settings.EMAIL_PORT = "127.0.0.1", port
    url = f"smtp://127.0.0.1:{port}"
    monkeypatch.setenv("NEXTDUE_EMAIL_URL", url)
    if "processes" in request.fixturenames:
        request.getfixturevalue("processes").env["NEXTDUE_EMAIL_URL"] = url
    yield mailbox
    loop.call_soon_threadsafe(stopping.set)
    thread.join()
    loop.close()


@dataclass(frozen=True)
class Received:
    path: str
    headers: Message
    body: bytes

    @property
    def json(self):
        return json.loads(self.body)


class Receiver(ThreadingHTTPServer):
    """Answers `status`, except that a path beginning /hang gets no answer until `release()`."""

    def __init__(self):
        super().__init__(("127.0.0.1", 0), _Handler)
        self.url = f"http://127.0.0.1:{self.server_port}"
        self.requests = []
        self.status = 200
        self.released = threading.Event()

    def add_address(self, path="/hook", **owner):
        """`webhook.add_address(group="command-staff")`, or `user=...`."""
        return Address.objects.create(channel=Channel.WEBHOOK, target=self.url + path, **owner)

    def at(self, path):
        return [request for request in self.requests if request.path == path]

    def wait_for(self, path="/hook", count=1):
        """The `count`th request to this path, once it has come."""
        wait_until(lambda: len(self.at(path)) >= count, f"{path} has request {count}")
        return self.at(path)[count - 1]

    def release(self):
        self.released.set()

    def handle_error(self, request, client_address):
        """A sender that was killed, or that timed out, is not there for its answer."""


class _Handler(BaseHTTPRequestHandler):
    def do_POST(self):
        body = self.rfile.read(int(self.headers.get("Content-Length", 0)))
        self.server.requests.append(Received(self.path, self.headers, body))
        if self.path.startswith("/hang"):
            self.server.released.wait(PATIENCE_SECONDS)
        self.send_response(self.server.status)
        self.send_header("Location", "/elsewhere")
        self.send_header("Content-Length", "0")
        self.end_headers()

    do_GET = do_POST

    def log_message(self, *args):
        pass


@pytest.fixture
def webhook():
    with Receiver() as receiver:
        threading.Thread(target=receiver.serve_forever, args=[0.02], daemon=True).start()
        yield receiver
        receiver.release()
        receiver.shutdown()
