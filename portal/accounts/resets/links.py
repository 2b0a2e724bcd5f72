from django.contrib.auth.tokens import PasswordResetTokenGenerator
from django.urls import reverse

from portal.accounts.models import User
from portal.accounts.queries import active_people
from portal.refusals import Refused


def path_for(user: User) -> str:
    """The key dies when its owner signs in or is disabled, or their password or address changes."""
    key = f"{user.pk}.{_tokens(user).make_token(user)}"
    return reverse("choose_password", query={"key": key})


def owner_of(key: str) -> User:
    pk, _, token = key.partition(".")
    user = active_people().filter(pk=pk).first() if pk.isdecimal() and len(pk) < 19 else None
    if user is None or not _tokens(user).check_token(user, token):
        raise Refused(
            "This link is used, out of date or incomplete. Ask for a new one on the sign-in page."
        )
    return user


def _tokens(user: User) -> PasswordResetTokenGenerator:
    tokens = PasswordResetTokenGenerator()
    tokens.key_salt = f"accounts.reset.{user.times_disabled}"
    return tokens
