from django.core.exceptions import PermissionDenied
from django.http import HttpRequest

from portal.accounts.models import User
from portal.accounts.roles import Role


def person_for(request: HttpRequest) -> User:
    if not isinstance(request.user, User) or request.user.role == Role.WALL:
        raise PermissionDenied("A wall display has no notices.")
    return request.user
