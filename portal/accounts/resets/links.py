from django.contrib.auth.tokens import default_token_generator
from django.urls import reverse

from portal.accounts.models import User
from portal.accounts.queries import active_people
from portal.refusals import Refused


def path_for(user: User) -> str:
    """The key dies when its owner signs in, or their password or address changes."""
    key = f"{user.pk}.{default_token_generator.make_token(user)}"
    return reverse("choose_password", query={"key": key})


def owner_of(key: str) -> User:
    pk, _, token = key.partition(".")
    user = active_people().filter(pk=pk).first() if pk.isdecimal() and len(pk) < 19 else None
    if user is None or not default_token_generator.check_token(user, token):
        raise Refused(
            "This link is used, out of date or incomplete. Ask for a new one on the sign-in page."
        )
    return user
