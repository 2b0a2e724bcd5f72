from datetime import datetime, timedelta

from django.conf import settings
from django.core.signing import BadSignature, Signer
from django.urls import reverse

from portal.accounts.models import Invitation
from portal.notices.models import Channel
from portal.notices.queries import why_not_sent
from portal.refusals import Refused

LINK_LASTS = timedelta(days=7)

_SALT = "accounts.invitation"


def path_for(invitation: Invitation) -> str:
    key = Signer(salt=_SALT, sep=".").sign(invitation.nonce)
    # In the query, because Django logs the path of a request that fails, and never the query.
    return reverse("join", query={"key": key})


def is_open(invitation: Invitation, now: datetime) -> bool:
    user = invitation.user
    # Correcting a mistyped address must shut out whoever got the first email.
    is_theirs = user.is_active and user.email == invitation.email
    return is_theirs and not user.has_joined and now < invitation.expires_at


def invitation_for(key: str, now: datetime) -> Invitation:
    try:
        nonce = Signer(salt=_SALT, sep=".").unsign(key)
    except BadSignature:
        raise Refused(
            "This link is incomplete. Copy the whole of it, or ask your admin for a new one."
        ) from None
    invitation = Invitation.objects.select_related("user").filter(nonce=nonce).first()
    if invitation is None or not is_open(invitation, now):
        raise Refused(
            "This invitation is used, out of date or replaced by a newer one. If you have "
            "chosen a password, sign in. If not, ask your admin for a new link."
        )
    return invitation


def why_not_emailed() -> str:
    """Empty if this installation can send an invitation by email."""
    no_address = "" if settings.SITE_URL else "NEXTDUE_URL is not set, so an email has no link."
    return why_not_sent(Channel.EMAIL) or no_address
