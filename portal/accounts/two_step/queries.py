from allauth.mfa.models import Authenticator
from django.db.models import Exists, QuerySet

from portal.accounts.models import SignInPolicy, User


def is_required_of_admins() -> bool:
    return SignInPolicy.objects.filter(admins_need_two_steps=True).exists()


def enrolled() -> QuerySet[User]:
    apps = Authenticator.objects.filter(type=Authenticator.Type.TOTP)
    return User.objects.filter(pk__in=apps.values("user"))


def must_enrol(user: User) -> bool:
    """One query for an admin, and none for anyone else."""
    has_app = Exists(enrolled().filter(pk=user.pk))
    unmet = SignInPolicy.objects.filter(~has_app, admins_need_two_steps=True)
    return user.is_staff and unmet.exists()
