"""Count each token's requests by the minute, across processes.

The count stays out of the county's database, where on SQLite any write takes the one write lock.
"""

import logging
import sqlite3
from contextlib import closing
from datetime import datetime
from functools import cache

import redis
from django.conf import settings
from redis.backoff import NoBackoff
from redis.retry import Retry

logger = logging.getLogger(__name__)

_failed_in_minute: dict[str, int] = {}  # by the address of the Redis


def count_request(caller: str, now: datetime) -> int:
    """How many requests the caller has made in this minute, with this one."""
    minute = int(now.timestamp()) // 60
    if settings.REDIS_URL and _failed_in_minute.get(settings.REDIS_URL) != minute:
        try:
            return _count_in_redis(caller, minute)
        except redis.RedisError:
            # Each host counts for itself until the minute is out, so no more requests wait on it.
            _failed_in_minute[settings.REDIS_URL] = minute
    try:
        return _count_on_this_host(caller, minute)
    except sqlite3.Error as error:  # such as a full disk, which must not stop a CAD from reading
        logger.error("API requests are not being counted: %s", error)
        return 1


def _count_in_redis(caller: str, minute: int) -> int:
    key = f"nextdue:api-rate:{caller}:{minute}"
    steps = _redis(settings.REDIS_URL).pipeline()
    steps.incr(key)
    steps.expire(key, 120)
    return int(steps.execute()[0])


@cache
def _redis(url: str) -> redis.Redis:
    return redis.Redis.from_url(
        url, socket_timeout=0.25, socket_connect_timeout=0.25, retry=Retry(NoBackoff(), 0)
    )


def _count_on_this_host(caller: str, minute: int) -> int:
    with closing(sqlite3.connect(settings.DATA_DIR / "api-rate.sqlite3")) as counts, counts:
        counts.execute("PRAGMA synchronous=OFF")
        counts.execute("BEGIN IMMEDIATE")
        counts.execute("CREATE TABLE IF NOT EXISTS rate (who, minute, n, UNIQUE (who, minute))")
        counts.execute("DELETE FROM rate WHERE abs(minute - ?) > 1", [minute])
        key = (caller, minute)
        counts.execute("INSERT OR IGNORE INTO rate VALUES (?, ?, 0)", key)
        counts.execute("UPDATE rate SET n = n + 1 WHERE who = ? AND minute = ?", key)
        (count,) = counts.execute("SELECT n FROM rate WHERE who = ? AND minute = ?", key).fetchone()
        return int(count)
