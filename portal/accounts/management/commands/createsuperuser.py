from typing import Any

from django.core.exceptions import ValidationError
from django.core.management import BaseCommand, CommandError, CommandParser
from django.utils import timezone

from portal.accounts.actions import create_admin
from portal.accounts.actor import Actor, Route
from portal.accounts.management.prompts import ask_for_password
from portal.accounts.models import User


class Command(BaseCommand):
    help = "Add an admin, and say so in the journal."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("username")

    def handle(self, *, username: str, **options: Any) -> None:
        draft = User(username=username)
        try:
            draft.full_clean(exclude=["password"])
        except ValidationError as error:
            raise CommandError(f"“{username}”: {error.messages[0]}") from error
        admin = create_admin(
            by=Actor.system(Route.COMMAND),
            username=draft.username,
            password=ask_for_password(draft),
            now=timezone.now(),
        )
        self.stdout.write(f"{admin} is an admin.")
