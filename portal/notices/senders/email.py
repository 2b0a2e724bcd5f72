"""Plain-text email through the county's own mail server."""

from email.utils import parseaddr
from smtplib import SMTPAuthenticationError, SMTPRecipientsRefused, SMTPResponseException

from django.conf import settings
from django.core.mail import EmailMessage, get_connection

from portal.notices.rules.masking import without_links
from portal.notices.rules.retries import TIMEOUT_SECONDS
from portal.notices.senders.message import Message, Undelivered


def send(message: Message) -> None:
    domain = parseaddr(settings.DEFAULT_FROM_EMAIL)[1].rpartition("@")[2]
    email = EmailMessage(
        subject=message.notice.subject.replace("=?", "= ?"),  # or a mail reader would decode it
        body=message.text,
        to=[message.to],
        # A mailbox can tell a repeat by its id, and an out-of-office reply stays quiet.
        headers={"Message-ID": f"<{message.id}@{domain}>", "Auto-Submitted": "auto-generated"},
        connection=get_connection(timeout=TIMEOUT_SECONDS),
    )
    try:
        email.send()
    except SMTPAuthenticationError:
        raise Undelivered("The mail server refused the sign-in in NEXTDUE_EMAIL_URL.") from None
    except SMTPRecipientsRefused as error:
        raise _refusal(*next(iter(error.recipients.values()))) from None
    except SMTPResponseException as error:
        raise _refusal(error.smtp_code, error.smtp_error) from None
    except OSError as error:
        raise Undelivered(f"Could not reach the mail server: {error}") from None


def _refusal(code: int, said: bytes | str) -> Undelivered:
    words = without_links(said.decode(errors="replace") if isinstance(said, bytes) else said)
    return Undelivered(f"The mail server answered {code}: {words}", is_final=code >= 500)
