"""Read the environment, and refuse what is unsafe or malformed before anything starts.

No message repeats a value, which may hold a password.
"""

import os
import re
from collections.abc import Collection
from ipaddress import ip_network
from urllib.parse import urlsplit

from portal.refusals import Refused

LOOPBACK = ("localhost", "127.0.0.1", "::1")

# The same floor as Django's deployment check.
_SHORTEST_KEY, _FEWEST_DIFFERENT = 50, 5
_SWITCHES = {"on": True, "true": True, "yes": True, "1": True}
_SWITCHES |= {"off": False, "false": False, "no": False, "0": False}


def is_a_setting(name: str) -> bool:
    """A demo and a drill leave all of these behind, so that they cannot reach the county."""
    return name.startswith("NEXTDUE_") or name in ("DATABASE_URL", "REDIS_URL")


def url(name: str, schemes: Collection[str]) -> str:
    """Empty if it is not set."""
    value = os.environ.get(name, "").strip()
    if not value:
        return ""
    if value.partition("://")[0] not in schemes or "://" not in value:
        raise Refused(f"{name} must begin with {' or '.join(f'{s}://' for s in schemes)}.")
    try:
        _ = urlsplit(value).port
    except ValueError:
        raise Refused(
            f"{name} has a malformed host or port. In a password, write / as %2F, # as %23 "
            "and ? as %3F."
        ) from None
    return value


def site_url() -> str:
    value = url("NEXTDUE_URL", ["https", "http"]).rstrip("/")
    if value and not re.fullmatch(r"https?://(\w[\w.-]*|\[[0-9A-Fa-f:.]+\])(:\d+)?", value):
        raise Refused(
            "NEXTDUE_URL must be the site's address with no path or password, such as "
            "https://nextdue.example.org."
        )
    return value.lower()


def strong_key(key: str) -> str:
    is_weak = len(key) < _SHORTEST_KEY or len(set(key)) < _FEWEST_DIFFERENT
    if is_weak or key.startswith("django-insecure-"):
        raise Refused(
            "NEXTDUE_SECRET_KEY, or the file secret-key in the data folder, is too easy to guess. "
            f"Use {_SHORTEST_KEY} or more random characters, as from `openssl rand -hex 32`."
        )
    return key


def hosts() -> list[str]:
    names = _listed("NEXTDUE_HOSTS")
    if any("*" in name or "/" in name or name.startswith(".") for name in names):
        raise Refused(
            "NEXTDUE_HOSTS takes no wildcard or URL. List each name in full, such as "
            "nextdue.example.org,10.0.0.5."
        )
    return names


def proxies() -> list[str]:
    """Whose word is taken for the address that a request came from."""
    listed = _listed("NEXTDUE_PROXIES") or ["127.0.0.1", "::1"]
    try:
        is_sound = all(ip_network(one).prefixlen for one in listed)
    except ValueError:
        is_sound = False
    if not is_sound:
        raise Refused(
            "NEXTDUE_PROXIES must list your own proxies by address, such as 10.0.0.5,10.0.1.0/24."
        )
    return listed


def switch(name: str, *, default: bool) -> bool:
    value = os.environ.get(name, "").strip().lower()
    if value and value not in _SWITCHES:
        raise Refused(f"{name} must be on or off.")
    return _SWITCHES.get(value, default)


def oidc_provider() -> dict[str, object] | None:
    """The county's OpenID Connect provider, as allauth describes one."""
    issuer = url("NEXTDUE_OIDC_ISSUER", ["https", "http"]).rstrip("/")
    client_id = os.environ.get("NEXTDUE_OIDC_CLIENT_ID", "")
    secret = os.environ.get("NEXTDUE_OIDC_CLIENT_SECRET", "")
    if not (issuer or client_id or secret):
        return None
    if not (issuer and client_id and secret):
        raise Refused(
            "Set all of NEXTDUE_OIDC_ISSUER, NEXTDUE_OIDC_CLIENT_ID and "
            "NEXTDUE_OIDC_CLIENT_SECRET, or none of them."
        )
    # TLS is all that vouches for what the provider answers.
    if issuer.startswith("http://") and urlsplit(issuer).hostname not in LOOPBACK:
        raise Refused("NEXTDUE_OIDC_ISSUER must begin with https://.")
    return {
        "provider_id": "county",
        "name": "county",
        "client_id": client_id,
        "secret": secret,
        "settings": {"server_url": issuer, "oauth_pkce_enabled": True},
    }


def _listed(name: str) -> list[str]:
    return [one.strip() for one in os.environ.get(name, "").split(",") if one.strip()]
