import os
import socket
from argparse import ArgumentParser
from collections.abc import Collection
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

from django.conf import settings
from django.core.management import BaseCommand, CommandError, call_command
from django.db import OperationalError, connections

from portal.accounts.first_admin import first_admin_path
from portal.accounts.two_step.queries import lockout_warning
from portal.environment import LOOPBACK
from portal.refusals import Refused
from portal.serving.address import answers, host_names, listen
from portal.serving.children import Part
from portal.serving.static_files import collect_static
from portal.serving.supervisor import Supervisor


class Command(BaseCommand):
    help = "Bring the database up to date, then run the site, the worker and beat."
    # They load every view, which this process would then hold in memory for nothing.
    requires_system_checks = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument(
            "--host", default="127.0.0.1", help="Where to listen. 0.0.0.0 is every address."
        )
        parser.add_argument("--port", type=int, default=8000, help="0 takes any free port.")
        parser.add_argument(
            "--only", choices=[part.value for part in Part], help="Run just this process."
        )

    def handle(self, *args: Any, host: str, port: int, only: str | None, **options: Any) -> None:
        parts = [Part(only)] if only else list(Part)
        if Part.WEB not in parts:
            if Part.WORKER in parts and not settings.SITE_URL:
                self.say("NEXTDUE_URL is not set, so notices will go out without their links.")
            # Migrating is left to the web process, so that parts started together do not race.
            with Supervisor(parts, os.environ, None) as supervisor:
                self.say(f"NextDue's {only} is running. Ctrl-C stops it.")
                supervisor.keep_running()
            return
        try:
            with listen(host, port) as listener:
                self.prepare()
                self._serve(parts, host, listener)
        except Refused as refusal:
            raise CommandError(refusal.message) from refusal
        except OperationalError as error:
            raise CommandError(
                f"The database does not answer: {error}\nCheck that it is running, and check "
                "DATABASE_URL if that is set."
            ) from error

    def prepare(self) -> None:
        """Runs before any process starts."""
        call_command("migrate", interactive=False, verbosity=0)
        collect_static()

    def welcome(self, url: str) -> None:
        """Runs once the site answers."""
        self.say(f"NextDue is running at {url}/ (Ctrl-C stops it)")
        self._offer_first_admin(url)
        if warning := lockout_warning():
            self.say(warning)

    def say(self, text: str) -> None:
        self.stdout.write(text)
        self.stdout.flush()

    def _offer_first_admin(self, url: str) -> None:
        file, path = Path(settings.DATA_DIR, "first-admin-link"), first_admin_path()
        file.unlink(missing_ok=True)
        if path is None:
            return
        is_service = os.environ.get("JOURNAL_STREAM") or not _is_local(url)
        if self.stdout.isatty() or not is_service:  # a service's output is its log
            self.say(f"There is no admin yet. This link creates one, once:\n  {url}{path}")
            return
        file.touch(mode=0o600)
        file.write_text(f"{url}{path}\n")
        self.say(
            f"There is no admin yet. The link that creates one is kept out of this log, in {file}\n"
            "Open that link, or run `nextdue createsuperuser NAME`."
        )

    def _warn_of_plain_http(self, url: str) -> None:
        if not settings.IS_HTTPS and not _is_local(url):
            self.say(
                "Warning: this is plain HTTP, so passwords cross the network unencrypted. Unless "
                "the network is closed, add a TLS proxy and set NEXTDUE_URL to its https address."
            )

    def _serve(self, parts: Collection[Part], host: str, listener: socket.socket) -> None:
        names = host_names(host, listener)
        url = f"http://{names[0]}:{listener.getsockname()[1]}"
        env = {
            **os.environ,
            "NEXTDUE_HOSTS": ",".join([*settings.ALLOWED_HOSTS, *names]),
            "NEXTDUE_URL": settings.SITE_URL or url,
        }
        with Supervisor(parts, env, listener) as supervisor:
            while not answers(listener):
                if supervisor.stopping:
                    return
                if not supervisor.is_running(Part.WEB):
                    raise Refused("The web process could not start. Its error is above.")
            self.welcome(settings.SITE_URL if settings.IS_HTTPS else url)
            self._warn_of_plain_http(url)
            connections.close_all()
            supervisor.keep_running()


def _is_local(url: str) -> bool:
    """Whether only this machine reaches the site, directly or through a proxy."""
    return all(urlsplit(one).hostname in LOOPBACK for one in (url, settings.SITE_URL or url))
