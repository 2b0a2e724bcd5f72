from datetime import datetime

from django.contrib.auth.hashers import make_password

from portal.accounts.actor import Actor, Route
from portal.accounts.first_admin import FIRST_ADMIN, check_link
from portal.accounts.models import User
from portal.accounts.roles import Role
from portal.journal.actions import changing


def create_first_admin(
    *, token: str, username: str, name: str, email: str, password: str, now: datetime
) -> User:
    hashed = make_password(password)  # slow on purpose, so not under the lock
    with changing(Actor.system(Route.PORTAL), now) as change:
        check_link(token)
        admin = User.objects.create(
            username=username, name=name, email=email, password=hashed, role=Role.ADMIN
        )
        change.record(FIRST_ADMIN, f"Made {username} an admin, through the one-time link.")
    return admin
