"""Keep the secrets in a URL off pages and out of logs."""

import re
from urllib.parse import unquote, urlsplit

_MASK = "••••"
# In any other Apprise URL, what stands in the host's place may be a token.
_HAS_A_REAL_HOST = ("http", "https", "json", "jsons", "form", "forms", "xml", "xmls")


def masked(target: str) -> str:
    """A URL's scheme, and its host where that is no secret. Anything else comes back whole."""
    scheme, is_url, _ = target.partition("://")
    if not is_url:
        return target
    try:
        host = urlsplit(target).hostname if scheme in _HAS_A_REAL_HOST else None
    except ValueError:
        host = None
    return f"{scheme}://{host}/{_MASK}" if host else f"{scheme}://{_MASK}"


def without_links(text: str) -> str:
    """What another server said, less any URL: a mail filter may quote the link that it disliked."""
    return re.sub(r"\S+://\S+", _MASK, text)


def without_secrets(text: str, url: str) -> str:
    """The same, and less any piece of this URL that is long enough to be a token."""
    pieces = re.findall(r"[\w.~-]{6,}", unquote(url.partition("://")[2]))
    for piece in sorted(pieces, key=len, reverse=True):
        text = text.replace(piece, _MASK)
    return without_links(text)
