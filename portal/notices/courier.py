"""Runs deliveries in the worker, each on a thread of its own.

Celery's few threads only hand the work out. They never wait on another server, so an endpoint that
hangs holds up its own address and nothing else.
"""

import logging
import threading
from collections import Counter
from traceback import format_tb

from django.db import connection
from django.utils import timezone
from django.utils.module_loading import import_string

from portal.notices.actions import delivering
from portal.notices.models import Channel, Delivery
from portal.notices.queries import next_for_each_address
from portal.notices.senders.message import Undelivered, message_for

logger = logging.getLogger(__name__)

# By name, so that only a process that uses Apprise pays the 25 MB of importing it.
_SENDERS: dict[str, str] = {
    Channel.EMAIL: "portal.notices.senders.email.send",
    Channel.TEXT: "portal.notices.senders.services.send_text",
    Channel.APPRISE: "portal.notices.senders.services.send",
    Channel.WEBHOOK: "portal.notices.senders.webhook.send",
}
# All email goes to one server, and all texts to another, and they limit a sender's connections.
_MOST_AT_ONCE: dict[str, int] = {
    Channel.EMAIL: 3,
    Channel.TEXT: 3,
    Channel.APPRISE: 50,
    Channel.WEBHOOK: 50,
}

# The books are kept by one thread at a time, so all of them together use one database connection.
_books = threading.RLock()
# The channel of each busy address. One stays here past its lease if its sender is still stuck.
_in_flight: dict[int | None, str] = {}


def start_deliveries() -> None:
    with _books:
        now = timezone.now()
        delivering.clear_the_way(now)
        for delivery in next_for_each_address(now):
            if _has_room(delivery) and delivering.claim(delivery, now):
                threading.Thread(target=_carry, args=[delivery], name="courier").start()
                _in_flight[delivery.address_id] = delivery.channel


def _has_room(delivery: Delivery) -> bool:
    busy = Counter(_in_flight.values())[delivery.channel]
    return delivery.address_id not in _in_flight and busy < _MOST_AT_ONCE[delivery.channel]


def _carry(delivery: Delivery) -> None:
    failure = _attempt(delivery)
    with _books:
        del _in_flight[delivery.address_id]
        try:
            now = timezone.now()
            if failure:
                delivering.note_failure(delivery, str(failure), now, is_final=failure.is_final)
            else:
                delivering.note_sent(delivery, now)
            if threading.main_thread().is_alive():  # a worker that is stopping takes no more on
                start_deliveries()
        finally:
            connection.close()


def _attempt(delivery: Delivery) -> Undelivered | None:
    try:
        import_string(_SENDERS[delivery.channel])(message_for(delivery, timezone.now()))
    except Undelivered as failure:
        return failure
    except Exception as error:
        # Where it happened, and not what it said: that may quote a URL or a link.
        name, where = type(error).__name__, "".join(format_tb(error.__traceback__))
        logger.error("Delivery %s raised %s:\n%s", delivery.key, name, where)
        return Undelivered(f"Sending raised {name}. The server's log says where.")
    return None
