import os
import secrets
import sys
from argparse import ArgumentParser
from typing import Any

from django.conf import settings
from django.db import connections
from django.utils import timezone

from dispatchboard.demo.build import build_demo
from portal.accounts.roles import Role
from portal.environment import is_a_setting
from portal.management.commands.serve import Command as Serve

_MARK = "NEXTDUE_DEMO_DIR"
_LANDING = {Role.OFFICER: "/staffing/", Role.ADMIN: "/admin/", Role.WALL: "/board/wall/"}


class Command(Serve):
    help = "Serve an invented county, made afresh in a database of its own."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--port", type=int, default=8000, help="0 takes any free port.")
        parser.add_argument(
            "--no-history", action="store_true", help="Start sooner, without the invented month."
        )

    def handle(self, *args: Any, **options: Any) -> None:
        port, no_history = options["port"], options["no_history"]
        if os.environ.get(_MARK) != str(settings.DATA_DIR):
            _start_again_apart(port, no_history=no_history)
        self.days_of_history = 0 if no_history else 30
        self.password = "-".join(secrets.token_hex(2) for _ in range(3))
        super().handle(host="127.0.0.1", port=port, only=None)

    def prepare(self) -> None:
        connections.close_all()
        for stale in settings.DATA_DIR.glob("nextdue.sqlite3*"):
            stale.unlink()
        super().prepare()
        build_demo(password=self.password, now=timezone.now(), days_of_history=self.days_of_history)

    def welcome(self, url: str) -> None:
        self.say(f"NextDue is running at {url}/ with an invented county (Ctrl-C stops it)\n\n")
        self.say(f"  {'Username':12}{'Password':17}Page")
        for role in Role:
            self.say(f"  {role.value:12}{self.password:17}{url}{_LANDING.get(role, '/board/')}")
        self.say("\nUse a private window to be two people at once.")
        self.say("Each start makes the county and its password afresh, so nothing here is kept.")


def _start_again_apart(port: int, *, no_history: bool) -> None:
    """Settings are read once, so it takes a new process to leave the county's own behind."""
    folder = str(settings.DATA_DIR / f"demo-{port}")
    env = {name: value for name, value in os.environ.items() if not is_a_setting(name)}
    env |= {"NEXTDUE_DATA_DIR": folder, "NEXTDUE_SEND_NOTICES": "off", _MARK: folder}
    options = ["--port", str(port), *(["--no-history"] if no_history else [])]
    os.execve(sys.executable, [sys.executable, "-m", "portal", "demo", *options], env)
