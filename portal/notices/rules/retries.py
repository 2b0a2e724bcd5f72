"""How long a sender may take, and when a failure is tried again."""

from datetime import datetime, timedelta

TIMEOUT_SECONDS = 10  # to connect, and then for each answer
LEASE = timedelta(minutes=2)  # longer than an SMTP conversation with every answer slow

_WAITS = [timedelta(seconds=seconds) for seconds in (10, 30, 60, 120, 300, 600, 900, 1800, 3600)]
MOST_ATTEMPTS = len(_WAITS) + 1


def next_attempt(attempts: int, now: datetime) -> datetime | None:
    """When to try again after this many attempts have failed, or None to give up."""
    return now + _WAITS[attempts - 1] if attempts < MOST_ATTEMPTS else None
