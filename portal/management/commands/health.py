from typing import Any

from django.core.management import BaseCommand, CommandError
from django.utils import timezone

from portal.checkup import all_is_well, check_up


class Command(BaseCommand):
    help = "Check the database, broker, worker and outbox. Exits with 1 if one needs a person."
    requires_system_checks = []

    def handle(self, *args: Any, **options: Any) -> None:
        findings = check_up(timezone.now())
        for part, finding in findings.items():
            self.stdout.write(f"{part:10}{finding}")
        if not all_is_well(findings):
            raise CommandError("NextDue needs a person.")
