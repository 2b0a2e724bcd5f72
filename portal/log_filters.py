"""What the server's log leaves out."""

import logging
import re

# In each, the first group is kept.
_SECRETS = [
    re.compile(r"((?:\?|&|%3F)(?:key|code)(?:=|%3D))[^\s&'\"]+", re.IGNORECASE),  # a link's key
    re.compile(r"(\bnextdue_)[\w-]{43}"),  # an API token
    re.compile(r"(://[^\s/:@]*:)[^\s/]+(?=@)"),  # the password in a URL
]


class RefusalsInOneLine(logging.Filter):
    """A refused or missing page is no fault in the server, so it needs no traceback."""

    def filter(self, record: logging.LogRecord) -> bool:
        if 400 <= getattr(record, "status_code", 0) < 500:
            record.exc_info = record.exc_text = None
        return True


class WithoutSecrets(logging.Formatter):
    """Masks the finished text, since a secret may be in a traceback or a quoted referrer."""

    def format(self, record: logging.LogRecord) -> str:
        text = super().format(record)
        for secret in _SECRETS:
            text = secret.sub(r"\1****", text)
        return text
