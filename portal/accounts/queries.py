from django.db.models import QuerySet

from portal.accounts.models import User
from portal.accounts.roles import Role


def active_admins() -> QuerySet[User]:
    return User.objects.filter(role=Role.ADMIN, is_active=True)


def active_people() -> QuerySet[User]:
    return User.objects.filter(is_active=True).exclude(role=Role.WALL)
