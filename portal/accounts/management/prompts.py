"""What the account commands take from the person at the terminal."""

from getpass import getpass

from django.contrib.auth.password_validation import validate_password
from django.core.exceptions import ValidationError
from django.core.management import CommandError

from portal.accounts.models import User


def user_named(username: str) -> User:
    user = User.objects.filter(username__iexact=username).first()
    if user is None:
        raise CommandError(f"There is no user “{username}”.")
    return user


def ask_for_password(user: User) -> str:
    password = getpass(f"New password for {user.username}: ")
    try:
        validate_password(password, user)
    except ValidationError as error:
        raise CommandError(" ".join(error.messages)) from error
    if getpass("The same again: ") != password:
        raise CommandError("The two passwords differ. Nothing was changed.")
    return password
