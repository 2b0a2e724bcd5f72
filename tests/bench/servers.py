"""`nextdue serve` on a database of its own."""

import json
import os
import subprocess
import sys
import tempfile
import uuid
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from pathlib import Path
from urllib.parse import urlsplit

import psycopg

from tests.harness.command import nextdue

ROOT = Path(__file__).parents[2]
POSTGRES = os.environ.get("BENCH_DATABASE_URL", "postgres://postgres@127.0.0.1/postgres")
REDIS = os.environ.get("BENCH_REDIS_URL", "redis://127.0.0.1:6379/0")


@dataclass
class Server:
    port: int
    pid: int
    ecc: str
    officers: list

    def megabytes(self):
        """The PSS of the command and all its children."""
        children = Path(f"/proc/{self.pid}/task/{self.pid}/children").read_text().split()
        sizes = (Path(f"/proc/{pid}/smaps_rollup").read_text() for pid in (self.pid, *children))
        return sum(int(text.split("Pss:")[1].split()[0]) for text in sizes) * 1024 / 1e6


@contextmanager
def _database():
    name = f"nextdue_bench_{uuid.uuid4().hex[:8]}"
    with psycopg.connect(POSTGRES, autocommit=True) as admin:
        admin.execute(f"CREATE DATABASE {name}")
        try:
            yield urlsplit(POSTGRES)._replace(path=f"/{name}").geturl()
        finally:
            admin.execute(f"DROP DATABASE {name} WITH (FORCE)")


@contextmanager
def serving(*fill, embedded):
    with ExitStack() as stack:
        folder = Path(stack.enter_context(tempfile.TemporaryDirectory(prefix="nextdue-bench-")))
        env = {
            "DJANGO_SETTINGS_MODULE": "tests.bench.settings",
            "PYTHONPATH": str(ROOT),
            "NEXTDUE_DATA_DIR": str(folder / "data"),
            "NEXTDUE_SEND_NOTICES": "false",
            "DATABASE_URL": "" if embedded else stack.enter_context(_database()),
            "REDIS_URL": "" if embedded else REDIS,
        }
        command = [sys.executable, "-m", "tests.bench.fill", *fill]
        sessions = json.loads(subprocess.check_output(command, env=os.environ | env))
        running = stack.enter_context(nextdue(folder, "serve", "--port", "0", **env))
        port = urlsplit(running.wait_for(r"http://127\.0\.0\.1:\d+")).port
        yield Server(port, running.process.pid, **sessions)
