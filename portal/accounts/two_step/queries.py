from allauth.mfa.models import Authenticator
from django.db.models import Exists, QuerySet

from portal.accounts.models import SignInPolicy, User
from portal.accounts.two_step.adapter import EncryptingAdapter, UnderAnotherKey
from portal.wording import counted


def is_required_of_admins() -> bool:
    return SignInPolicy.objects.filter(admins_need_two_steps=True).exists()


def enrolled() -> QuerySet[User]:
    apps = Authenticator.objects.filter(type=Authenticator.Type.TOTP)
    return User.objects.filter(pk__in=apps.values("user"))


def must_enrol(user: User) -> bool:
    """One query for an admin, and none for anyone else."""
    if not user.is_staff:
        return False
    has_app = Exists(enrolled().filter(pk=user.pk))
    return SignInPolicy.objects.filter(~has_app, admins_need_two_steps=True).exists()


def locked_out() -> list[User]:
    """Those whose app was set up under another secret key, so that no code of theirs can pass."""
    users = []
    for app in Authenticator.objects.filter(type=Authenticator.Type.TOTP).select_related("user"):
        try:
            EncryptingAdapter().decrypt(app.data["secret"])
        except UnderAnotherKey:
            users.append(app.user)
    return users


def lockout_warning() -> str:
    """For whoever runs the server. Empty if there is nothing to say."""
    people = sum(user.is_active for user in locked_out())
    if not people:
        return ""
    return (
        f"Warning: {counted(people, 'person', 'people')} cannot sign in, because two-step sign-in "
        "was set up under another secret key. Put the old key back, or run "
        "`nextdue clear_two_step --unreadable` to let them in by password."
    )
