from datetime import datetime

from portal.accounts.actor import Actor, Route
from portal.accounts.first_admin import FIRST_ADMIN, check_link
from portal.accounts.models import User
from portal.accounts.roles import Can, Role
from portal.journal.actions import changing


def create_first_admin(
    *, token: str, username: str, name: str, email: str, password: str, now: datetime
) -> User:
    admin = User(username=username, name=name, email=email, role=Role.ADMIN)
    admin.set_password(password)  # slow on purpose, so not under the lock
    with changing(Actor.system(Route.PORTAL), now) as change:
        check_link(token)
        admin.save()
        change.record(FIRST_ADMIN, f"Added user “{admin}”, an admin, by the one-time link.")
    return admin


def create_admin(*, by: Actor, username: str, password: str, now: datetime) -> User:
    by.require(Can.ADMINISTER)
    admin = User(username=username, role=Role.ADMIN)
    admin.set_password(password)
    with changing(by, now) as change:
        admin.save()
        change.record("user-added", f"Added user “{admin}”, an admin.")
    return admin


def set_password(*, by: Actor, user: User, password: str, now: datetime) -> None:
    """This signs the user out everywhere, because sessions are tied to the password."""
    if by.user_id != user.pk:
        by.require(Can.ADMINISTER)
    user.set_password(password)
    with changing(by, now) as change:
        user.save(update_fields=["password"])
        change.record("password-set", f"Set a new password for user “{user}”.")


def record_sign_in(*, by: Actor, now: datetime) -> None:
    with changing(by, now) as change:
        change.record("signed-in", f"{by.name} signed in.")
