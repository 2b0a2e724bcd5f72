"""What may be typed as an address. Each reader returns it as it is stored, or refuses."""

import re
from urllib.parse import urlsplit

from portal.refusals import Refused

# Anyone may add these, so each is spelled out to its end. Apprise fixes the host of each, and
# there is no room for the options (a host, a template file) that would let a URL choose another.
HOSTED_SERVICES = {
    "ntfy": ("ntfy://TOPIC", r"ntfy://[\w-]{1,64}"),
    "Pushover": ("pover://USER_KEY@APP_TOKEN", r"pover://\w+@\w+"),
    "Telegram": ("tgram://BOT_TOKEN/CHAT_ID", r"tgram://\d+:[\w-]+/-?\d+"),
    "GroupMe": ("groupme://BOT_ID", r"groupme://\w+"),
    "Slack": (
        "https://hooks.slack.com/services/…",
        r"(slack://|https://hooks\.slack\.com/services/)[A-Z0-9]+/[A-Z0-9]+/[A-Za-z0-9]+",
    ),
    "Discord": (
        "https://discord.com/api/webhooks/…",
        r"(discord://|https://discord\.com/api/webhooks/)\d+/[\w-]+",
    ),
}


def read_number(text: str) -> str:
    found = re.fullmatch(r"(?:\+?1)?([2-9]\d\d[2-9]\d{6})", re.sub(r"[ ().-]", "", text), re.ASCII)
    if not found:
        raise Refused("Give a mobile number's ten digits, such as 540-555-0100.", field="target")
    return f"+1{found[1]}"


def read_hosted_service(text: str) -> str:
    if not any(re.fullmatch(shape, text, re.ASCII) for _, shape in HOSTED_SERVICES.values()):
        raise Refused(
            "That is not one of the push or chat addresses listed here. "
            "Match one exactly, or ask an admin to add yours.",
            field="target",
        )
    return text


def read_any_service(text: str) -> str:
    if not re.fullmatch(r"[a-z][a-z0-9]*://\S+", text):
        raise Refused("Give one Apprise URL with no spaces, such as ntfy://TOPIC.", field="target")
    return text


def read_webhook(text: str) -> str:
    try:
        url = urlsplit(text)
        is_whole = bool(url.hostname) and url.port != 0
    except ValueError:
        is_whole = False
    if not is_whole or not re.fullmatch(r"https?://\S+", text):
        raise Refused("Give a whole URL that begins https:// or http://.", field="target")
    return text
