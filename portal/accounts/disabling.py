"""What must go with `is_active`, by whatever route someone is disabled."""

from django.db.models import F

from portal.accounts.invitations.actions import cancel_invitation
from portal.accounts.models import User, WallLink
from portal.accounts.resets.actions import withdraw_reset_email
from portal.journal.actions import Change


def shut_out(change: Change, user: User) -> None:
    """End for good their sessions, a half-finished sign-in and every link that they hold."""
    User.objects.filter(pk=user.pk).update(times_disabled=F("times_disabled") + 1)
    WallLink.objects.filter(user=user).delete()
    cancel_invitation(change, user)
    withdraw_reset_email(change, user)
