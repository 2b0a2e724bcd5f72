import socket
from types import SimpleNamespace

import ifaddr
import pytest

from portal.serving.address import host_names


@pytest.fixture(autouse=True)
def machine(monkeypatch):
    ips = ["127.0.0.1", ("2001:db8::5", 0, 0), "192.0.2.5"]
    adapter = SimpleNamespace(ips=[SimpleNamespace(ip=ip) for ip in ips])
    monkeypatch.setattr(ifaddr, "get_adapters", lambda: [adapter])
    monkeypatch.setattr(socket, "gethostname", lambda: "ecc")
    monkeypatch.setattr(socket, "getfqdn", lambda: "ecc.county.example")


@pytest.mark.parametrize(
    ("host", "addresses"),
    [("0.0.0.0", ["192.0.2.5", "127.0.0.1", "[2001:db8::5]"]), ("192.0.2.5", ["192.0.2.5"])],
)
def test_off_loopback_the_site_goes_by_the_machines_addresses_and_names(host, addresses):
    names = host_names(host, SimpleNamespace(getsockname=lambda: (host, 8000)))
    assert names[0] == addresses[0]
    assert set(names) == {*addresses, "ecc", "ecc.local", "ecc.county.example"}


def test_on_loopback_it_goes_by_no_other_name():
    assert host_names("::1", SimpleNamespace(getsockname=lambda: ("::1", 8000))) == ["[::1]"]
