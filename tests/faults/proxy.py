"""A TCP proxy in front of the test's web process, which can stop forwarding the board's stream."""

import socket
import threading
from contextlib import suppress
from socketserver import BaseRequestHandler, ThreadingTCPServer


class Proxy(ThreadingTCPServer):
    daemon_threads = True

    def __init__(self, upstream_port):
        super().__init__(("127.0.0.1", 0), _Link)
        self.upstream_port = upstream_port
        self.url = f"http://127.0.0.1:{self.server_address[1]}"
        self.streams = []
        self.is_cut = False
        threading.Thread(target=self.serve_forever, args=[0.02], daemon=True).start()

    def __exit__(self, *raised):
        self.shutdown()
        super().__exit__(*raised)

    def cut(self):
        """Each stream, open now or opened before `mend()`, goes silent for good but stays open."""
        self.is_cut = True
        for stream in self.streams:
            stream.is_silent = True

    def mend(self):
        self.is_cut = False


class _Link(BaseRequestHandler):
    is_silent = False
    is_closed = False  # by the browser
    held = b""

    def handle(self):
        with socket.create_connection(("127.0.0.1", self.server.upstream_port)) as web:
            threading.Thread(target=self._answer, args=[web], daemon=True).start()
            with suppress(OSError):
                while asked := self.request.recv(65536):
                    if asked.startswith(b"GET /board/stream/"):
                        self.is_silent = self.server.is_cut
                        self.server.streams.append(self)
                    web.sendall(asked)
            self.is_closed = True
            with suppress(OSError):
                web.shutdown(socket.SHUT_RDWR)

    def _answer(self, web):
        with suppress(OSError):
            while answer := web.recv(65536):
                if self.is_silent:
                    self.held += answer
                else:
                    self.request.sendall(answer)
            if not self.is_silent:
                self.request.shutdown(socket.SHUT_RDWR)
