"""Tell web processes that something changed, so that they need not wait for their next look.

This only saves time. Each process also watches the pulse, so a lost wake-up costs a fraction of
a second and nothing else. For that reason no request ever waits on Redis.
"""

import logging
import threading
import time
from collections.abc import Callable
from functools import cache

import redis
from django.conf import settings

from portal.errands import run_soon

logger = logging.getLogger(__name__)

_CHANNEL = "nextdue:changed"
_RETRY_SECONDS = 2

_listeners: list[Callable[[], object]] = []


def announce() -> None:
    _wake_this_process()
    if settings.REDIS_URL:
        run_soon(_publish)


def listen(wake: Callable[[], object]) -> None:
    """Call `wake`, from any thread, after a change in this process or (with Redis) any other."""
    _listeners.append(wake)
    if settings.REDIS_URL:
        _subscribe()


def _wake_this_process() -> None:
    for wake in _listeners:
        wake()


@cache
def _client(url: str) -> redis.Redis:
    return redis.Redis.from_url(
        url, socket_connect_timeout=2, socket_timeout=2, health_check_interval=10
    )


def _publish() -> None:
    try:
        _client(settings.REDIS_URL).publish(_CHANNEL, b"")
    except redis.RedisError as error:
        logger.info("Could not announce a change through Redis: %s", error)


@cache
def _subscribe() -> None:
    def run() -> None:
        while True:
            try:
                with _client(settings.REDIS_URL).pubsub(ignore_subscribe_messages=True) as channel:
                    channel.subscribe(_CHANNEL)
                    while True:
                        if channel.get_message(timeout=5):
                            _wake_this_process()
            except redis.RedisError as error:
                logger.info("Not hearing of changes through Redis: %s", error)
                time.sleep(_RETRY_SECONDS)

    threading.Thread(target=run, name="subscribe", daemon=True).start()
