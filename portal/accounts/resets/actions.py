from datetime import datetime, timedelta

from django.conf import settings
from django.contrib.auth.hashers import make_password

from portal.accounts.actor import Actor, Route
from portal.accounts.models import User
from portal.accounts.queries import active_people
from portal.accounts.resets.links import owner_of, path_for
from portal.journal.actions import Change, changing
from portal.notices.actions.posting import notify, withdraw_notices


def ask_for_reset(*, email: str, now: datetime) -> None:
    """Says nothing of whether the address is known."""
    with changing(Actor.system(Route.PORTAL), now) as change:
        for user in active_people().filter(email__iexact=email):
            if user.has_joined:
                _email(change, user)
                change.record("reset-asked", f"Someone asked to reset the password of “{user}”.")


def reset_password(*, key: str, password: str, now: datetime) -> User:
    by = owner_of(key).as_actor()
    hashed = make_password(password)  # slow on purpose, so not under the lock
    with changing(by, now) as change:
        user = owner_of(key)
        user.password = hashed
        user.save(update_fields=["password"])
        withdraw_reset_email(change, user)
        change.record("password-set", f"{user} chose a new password by an emailed link.")
    return user


def withdraw_reset_email(change: Change, user: User) -> None:
    withdraw_notices(change, _topic(user))


def _email(change: Change, user: User) -> None:
    withdraw_reset_email(change, user)
    notify(
        change,
        kind="password reset",
        subject="Choose a new NextDue password",
        body=(
            f"Someone asked to reset the password of {user.username}. If it was not you, do "
            "nothing.\n\nThe link in this email works once, and lasts an hour."
        ),
        user_ids=[user.pk],
        private_link=lambda user_id: path_for(user),
        account_email_only=True,
        expires_at=change.now + timedelta(seconds=settings.PASSWORD_RESET_TIMEOUT),
        topic=_topic(user),
    )


def _topic(user: User) -> str:
    return f"password-reset:{user.pk}"
