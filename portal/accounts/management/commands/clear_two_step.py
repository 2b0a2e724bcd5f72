from typing import Any

from django.core.management import BaseCommand, CommandError, CommandParser
from django.utils import timezone

from portal.accounts.actor import Actor, Route
from portal.accounts.management.prompts import user_named
from portal.accounts.two_step.actions import clear_device
from portal.accounts.two_step.queries import locked_out
from portal.refusals import Refused


class Command(BaseCommand):
    help = "Clear a user's lost authenticator app and recovery codes, and say so in the journal."

    def add_arguments(self, parser: CommandParser) -> None:
        whose = parser.add_mutually_exclusive_group(required=True)
        whose.add_argument("username", nargs="?")
        whose.add_argument(
            "--unreadable",
            action="store_true",
            help="Clear every app that was set up under another secret key.",
        )

    def handle(self, *, username: str, unreadable: bool, **options: Any) -> None:
        users = locked_out() if unreadable else [user_named(username)]
        if not users:
            self.stdout.write("This secret key opens every authenticator app. Nothing was changed.")
        for user in users:
            try:
                clear_device(by=Actor.system(Route.COMMAND), user=user, now=timezone.now())
            except Refused as refusal:
                raise CommandError(refusal.message) from refusal
            self.stdout.write(f"{user} can now sign in without a code.")
