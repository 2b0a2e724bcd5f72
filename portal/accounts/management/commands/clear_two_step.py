from typing import Any

from django.core.management import BaseCommand, CommandError, CommandParser
from django.utils import timezone

from portal.accounts.actor import Actor, Route
from portal.accounts.models import User
from portal.accounts.two_step.actions import clear_device
from portal.refusals import Refused


class Command(BaseCommand):
    help = "Clear a user's lost authenticator app and recovery codes, and say so in the journal."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("username")

    def handle(self, *, username: str, **options: Any) -> None:
        user = User.objects.filter(username__iexact=username).first()
        if user is None:
            raise CommandError(f"There is no user “{username}”.")
        try:
            clear_device(by=Actor.system(Route.COMMAND), user=user, now=timezone.now())
        except Refused as refusal:
            raise CommandError(refusal.message) from refusal
        self.stdout.write(f"{user} can now sign in without a code.")
