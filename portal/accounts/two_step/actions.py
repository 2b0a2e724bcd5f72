from datetime import datetime

from allauth.mfa.models import Authenticator

from portal.accounts.actor import Actor
from portal.accounts.models import SignInPolicy, User
from portal.accounts.roles import Can
from portal.accounts.two_step.queries import is_required_of_admins
from portal.journal.actions import changing
from portal.refusals import Refused


def require_of_admins(*, by: Actor, is_required: bool, now: datetime) -> None:
    by.require(Can.ADMINISTER)
    with changing(by, now) as change:
        if is_required != is_required_of_admins():
            policy = {"admins_need_two_steps": is_required}
            SignInPolicy.objects.update_or_create(pk=1, defaults=policy)
            word = "required" if is_required else "optional"
            change.record("two-step-policy", f"Made two-step sign-in {word} for admins.")


def clear_device(*, by: Actor, user: User, now: datetime) -> None:
    by.require(Can.ADMINISTER)
    if by.user_id == user.pk:
        # Or an unattended console would be a way round the second step.
        raise Refused("Another admin must clear your device, or run `nextdue clear_two_step`.")
    with changing(by, now) as change:
        if not Authenticator.objects.filter(user=user).delete()[0]:
            raise Refused(f"{user} has no authenticator app to clear.")
        change.record("two-step-cleared", f"Cleared the authenticator app of user “{user}”.")


def record_own_change(*, by: Actor, what: str, now: datetime) -> None:
    with changing(by, now) as change:
        change.record("two-step-changed", f"{by.name} {what}.")
