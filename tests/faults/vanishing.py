"""A TCP proxy that can vanish as a host does: nothing is closed, and no packet is acknowledged."""

import ctypes
import socket
import struct
import threading
from contextlib import suppress
from socketserver import BaseRequestHandler, ThreadingTCPServer

# A proxy that merely stopped reading would have the kernel answer for it. A socket filter of one
# instruction, "keep no bytes", makes Linux drop whatever arrives at that socket.
_SO_ATTACH_FILTER, _SO_DETACH_FILTER = 26, 27
_KEEP_NOTHING = ctypes.create_string_buffer(struct.pack("HBBI", 0x06, 0, 0, 0))
_FILTER = struct.pack("HP", 1, ctypes.addressof(_KEEP_NOTHING))


class VanishingProxy(ThreadingTCPServer):
    daemon_threads = True

    def __init__(self, upstream_port):
        super().__init__(("127.0.0.1", 0), _Link)
        self.upstream_port, self.port = upstream_port, self.server_address[1]
        self.ends = []
        threading.Thread(target=self.serve_forever, args=[0.02], daemon=True).start()

    def __exit__(self, *raised):
        self.shutdown()
        for end in self.ends:
            _hang_up(end)
        super().__exit__(*raised)

    def vanish(self):
        for end in (self.socket, *self.ends):
            with suppress(OSError):  # closed already
                end.setsockopt(socket.SOL_SOCKET, _SO_ATTACH_FILTER, _FILTER)

    def come_back(self):
        """For new connections. Those that were open stay silent."""
        self.socket.setsockopt(socket.SOL_SOCKET, _SO_DETACH_FILTER, 0)


class _Link(BaseRequestHandler):
    def handle(self):
        address = ("127.0.0.1", self.server.upstream_port)
        with suppress(OSError), socket.create_connection(address) as upstream:
            self.server.ends += [self.request, upstream]
            threading.Thread(target=_forward, args=[upstream, self.request], daemon=True).start()
            _forward(self.request, upstream)


def _forward(source, sink):
    with suppress(OSError):
        while data := source.recv(65536):
            sink.sendall(data)
    _hang_up(sink)


def _hang_up(end):
    with suppress(OSError):
        end.shutdown(socket.SHUT_RDWR)
