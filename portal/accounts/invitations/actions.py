import secrets
from datetime import datetime

from django.contrib.auth.hashers import make_password

from portal.accounts.actor import Route
from portal.accounts.invitations.links import LINK_LASTS, invitation_for, path_for, why_not_emailed
from portal.accounts.models import Invitation, User
from portal.accounts.roles import Role
from portal.journal.actions import Change, changing
from portal.notices.actions.posting import notify, withdraw_notices
from portal.refusals import Refused


def issue_invitation(change: Change, user: User, *, county: str) -> Invitation:
    """Any earlier link stops working. The new one is emailed, where that can be done."""
    if user.has_joined:
        raise Refused(f"{user} has already joined. For a lost password, set a new one in Admin.")
    if not user.is_active:
        raise Refused(f"{user} is disabled. Enable them in Admin first.")
    cancel_invitation(change, user)
    invitation = Invitation.objects.create(
        user=user,
        nonce=secrets.token_hex(16),
        email=user.email,
        was_emailed=bool(user.email) and user.role != Role.WALL and not why_not_emailed(),
        expires_at=change.now + LINK_LASTS,
    )
    if invitation.was_emailed:
        _email(change, invitation, county or "your county")
    how = "email" if invitation.was_emailed else "a link to copy"
    change.record("invited", f"Invited user “{user}” by {how}.")
    return invitation


def accept_invitation(*, key: str, password: str, now: datetime) -> User:
    by = invitation_for(key, now).user.as_actor(Route.PORTAL)
    hashed = make_password(password)  # slow on purpose, so not under the lock
    with changing(by, now) as change:
        user = invitation_for(key, now).user
        user.password = hashed
        user.save(update_fields=["password"])
        cancel_invitation(change, user)
        change.record("joined", f"{user} chose a password and joined.")
    return user


def cancel_invitation(change: Change, user: User) -> None:
    Invitation.objects.filter(user=user).delete()
    withdraw_notices(change, _topic(user))


def _email(change: Change, invitation: Invitation, county: str) -> None:
    user = invitation.user
    notify(
        change,
        kind="invitation",
        subject=f"Join NextDue for {county}",
        body=(
            f"{change.by.name} has invited you to NextDue, where agencies in {county} tell the "
            f"ECC which units have a crew. Your username is {user.username}.\n\n"
            f"Open this link to choose a password. It works once, and lasts {LINK_LASTS.days} days."
        ),
        user_ids=[user.pk],
        private_link=lambda user_id: path_for(invitation),
        expires_at=invitation.expires_at,
        topic=_topic(user),
    )


def _topic(user: User) -> str:
    return f"invitation:{user.pk}"
