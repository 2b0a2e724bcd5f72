"""Where the site listens, and the names that it goes by there."""

import errno
import socket
from contextlib import closing
from http.client import HTTPConnection, HTTPException
from ipaddress import ip_address

import ifaddr

from portal.refusals import Refused

_WAYS_OUT = {
    errno.EADDRINUSE: "it is already in use. Stop what is using it, or choose another with --port",
    errno.EACCES: "this user may not open it. Choose one above 1023 with --port",
}
_NOT_OURS = "that is not this machine's name or address. For all of them, use --host 0.0.0.0"


def listen(host: str, port: int) -> socket.socket:
    """The supervisor holds the socket, so requests queue while the web process restarts."""
    if not 0 <= port <= 65535:
        raise Refused(f"There is no port {port}. Choose one up to 65535 with --port.")
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    try:
        return socket.create_server((host, port), family=family, backlog=2048)
    except OSError as error:
        why = _WAYS_OUT.get(error.errno or 0, _NOT_OURS)
        raise Refused(f"Cannot serve on port {port} of {host}: {why}.") from error


def host_names(host: str, listener: socket.socket) -> list[str]:
    """What a browser may call the site, with the one to show first."""
    bound = ip_address(listener.getsockname()[0])
    if bound.is_loopback:
        return [_as_in_url(host)]
    machine = socket.gethostname()
    if bound.is_unspecified:
        found = (one.ip for adapter in ifaddr.get_adapters() for one in adapter.ips)
        addresses = [ip if isinstance(ip, str) else ip[0] for ip in found]
    else:
        addresses = [host, str(bound)]
    addresses.sort(key=lambda address: (":" in address, address.startswith("127.")))
    return [*map(_as_in_url, addresses), machine, f"{machine}.local", socket.getfqdn()]


def answers(listener: socket.socket) -> bool:
    """Whether a web process is serving this socket yet. Waits up to a second to find out."""
    address, port = listener.getsockname()[:2]
    address = {"0.0.0.0": "127.0.0.1", "::": "::1"}.get(address, address)
    with closing(HTTPConnection(address, port, timeout=1)) as connection:
        try:
            connection.request("HEAD", "/healthz")
            connection.getresponse()
        except (OSError, HTTPException):
            return False
    return True


def _as_in_url(host: str) -> str:
    return f"[{host}]" if ":" in host else host
