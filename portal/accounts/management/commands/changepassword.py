from typing import Any

from django.core.management import BaseCommand, CommandParser
from django.utils import timezone

from portal.accounts.actions import set_password
from portal.accounts.actor import Actor, Route
from portal.accounts.management.prompts import ask_for_password, user_named


class Command(BaseCommand):
    help = "Give a user a new password, and say so in the journal."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("username")

    def handle(self, *, username: str, **options: Any) -> None:
        user = user_named(username)
        password = ask_for_password(user)
        by = Actor.system(Route.COMMAND)
        set_password(by=by, user=user, password=password, now=timezone.now())
        self.stdout.write(f"{user} has a new password.")
