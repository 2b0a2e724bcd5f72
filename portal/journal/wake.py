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

logger = logging.getLogger(__name__)

_CHANNEL = "nextdue:changed"
_RETRY_SECONDS = 2

_listeners: list[Callable[[], object]] = []


def announce() -> None:
    _wake_this_process()
    if settings.REDIS_URL:
        _publisher().set()


def listen(wake: Callable[[], object]) -> None:
    """Call `wake`, from any thread, after a change in this process or (with Redis) any other."""
    _listeners.append(wake)
    if settings.REDIS_URL:
        _subscribe()


def _wake_this_process() -> None:
    for wake in _listeners:
        wake()


def _connect() -> redis.Redis:
    return redis.Redis.from_url(
        settings.REDIS_URL, socket_connect_timeout=2, socket_timeout=2, health_check_interval=10
    )


@cache
def _publisher() -> threading.Event:
    pending = threading.Event()

    def run() -> None:
        client = _connect()
        while pending.wait():
            pending.clear()
            try:
                client.publish(_CHANNEL, b"")
            except redis.RedisError as error:
                logger.info("Could not announce a change through Redis: %s", error)

    threading.Thread(target=run, name="announce", daemon=True).start()
    return pending


@cache
def _subscribe() -> None:
    def run() -> None:
        while True:
            try:
                with _connect().pubsub(ignore_subscribe_messages=True) as channel:
                    channel.subscribe(_CHANNEL)
                    while True:
                        if channel.get_message(timeout=5):
                            _wake_this_process()
            except redis.RedisError as error:
                logger.info("Not hearing of changes through Redis: %s", error)
                time.sleep(_RETRY_SECONDS)

    threading.Thread(target=run, name="subscribe", daemon=True).start()
