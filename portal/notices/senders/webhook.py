"""A signed JSON POST. docs/notices.md is the contract."""

import hmac
import json

import requests

from portal.notices.rules.retries import TIMEOUT_SECONDS
from portal.notices.senders.message import Message, Undelivered


def send(message: Message) -> None:
    body, timestamp = _body(message), str(int(message.sent_at.timestamp()))
    signature = hmac.digest(message.secret.encode(), f"{timestamp}.".encode() + body, "sha256")
    headers = {
        "Content-Type": "application/json",
        "User-Agent": "NextDue",
        "NextDue-Delivery": message.id,
        "NextDue-Timestamp": timestamp,
        "NextDue-Signature": f"sha256={signature.hex()}",
    }
    # The errors of requests quote the URL, secret and all, so each is put in other words.
    try:
        with requests.post(
            message.to,
            data=body,
            headers=headers,
            timeout=TIMEOUT_SECONDS,
            allow_redirects=False,
            stream=True,  # the answer's body is never read, however long it is
        ) as response:
            status = response.status_code
    except requests.Timeout:
        raise Undelivered(f"The receiver did not answer in {TIMEOUT_SECONDS} seconds.") from None
    except requests.exceptions.SSLError:
        raise Undelivered("Could not connect securely. Check its certificate.") from None
    except requests.RequestException:
        raise Undelivered("Could not connect to the receiver.") from None
    if 300 <= status < 400:
        raise Undelivered(f"The receiver answered {status}, and redirects are not followed.")
    if not 200 <= status < 300:
        raise Undelivered(f"The receiver answered {status}.")


def _body(message: Message) -> bytes:
    notice = message.notice
    fields = {
        "id": message.id,
        "kind": notice.kind,
        "subject": notice.subject,
        "body": notice.body,
        "url": message.url or None,
        "acknowledge_url": message.acknowledge_url or None,
        "is_test": notice.is_test,
        "made_at": notice.made_at.isoformat(),
        "expires_at": notice.expires_at.isoformat(),
    }
    return json.dumps(fields).encode()
