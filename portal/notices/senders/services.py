"""Text, push and chat, through Apprise."""

import logging

from apprise import Apprise, AppriseAsset, NotifyFormat, OverflowMode
from django.conf import settings

from portal.notices.rules.masking import without_secrets
from portal.notices.rules.retries import TIMEOUT_SECONDS
from portal.notices.rules.text import without_mentions
from portal.notices.senders.message import Message, Undelivered

# Apprise's own log may quote a URL or a message. The delivery log has its warnings, masked.
logging.getLogger("apprise").propagate = False


def send(message: Message) -> None:
    _send(message, message.to)


def send_text(message: Message) -> None:
    _send(message, settings.TEXT_GATEWAY.replace("{number}", message.to.removeprefix("+")))


def _send(message: Message, url: str) -> None:
    asset = AppriseAsset(
        app_id="NextDue",
        app_desc="NextDue",
        image_url_mask="",
        image_url_logo="",
        http_redirects=False,
    )
    service = Apprise.instantiate(url, asset=asset)
    if service is None:
        raise Undelivered("Apprise cannot read this URL. Check each part of it.", is_final=True)
    service.socket_connect_timeout = service.socket_read_timeout = TIMEOUT_SECONDS
    # Cut short, a long message would lose its link, which comes last.
    service.overflow_mode = OverflowMode.SPLIT
    warnings: list[str] = []
    is_sent = Apprise(service, asset=asset).notify(
        title=without_mentions(message.notice.subject),
        body=without_mentions(message.text) or message.notice.subject,
        body_format=NotifyFormat.TEXT,
        log_callback=lambda entry, _: warnings.append(entry.message),
        log_level=logging.WARNING,
    )
    if not is_sent:
        raise Undelivered(without_secrets(" ".join(warnings), url) or "The service refused it.")
