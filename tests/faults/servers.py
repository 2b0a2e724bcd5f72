"""A Redis and a PostgreSQL that belong to one test, and so can be stopped, hung and restarted."""

import os
import shutil
import signal
import socket
import subprocess
from contextlib import suppress
from pathlib import Path

import psycopg
import redis

from tests.harness.needs import need_program
from tests.harness.waiting import wait_until


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]


class PrivateRedis:
    def __init__(self, folder):
        self._program, self._folder, self._port = need_program("redis-server"), folder, free_port()
        self.url = f"redis://127.0.0.1:{self._port}/0"
        self.client = redis.Redis.from_url(self.url)

    def start(self):
        command = [self._program, "--bind", "127.0.0.1", "--port", str(self._port), "--save", ""]
        self._process = subprocess.Popen(command, cwd=self._folder, stdout=subprocess.DEVNULL)
        wait_until(self._answers, "the private Redis answers")

    def _answers(self):
        with suppress(redis.ConnectionError):
            return self.client.ping()

    def hang(self):
        self._process.send_signal(signal.SIGSTOP)

    def resume(self):
        self._process.send_signal(signal.SIGCONT)

    def kill(self):
        self._process.kill()
        self._process.wait()
        self.client.close()


class PrivatePostgres:
    def __init__(self, folder):
        debian = sorted(Path("/usr/lib/postgresql").glob("*/bin/pg_ctl"), reverse=True)
        self._program, self._folder = need_program(*debian, "pg_ctl"), Path(folder)
        self._user = "postgres" if os.geteuid() == 0 else None  # it refuses to run as root
        self.port = free_port()
        self.url = f"postgres://postgres@127.0.0.1:{self.port}/postgres"
        if self._user:
            shutil.chown(folder, self._user)
        self._control("initdb", "-o", "--no-sync -A trust -U postgres -E UTF8 --no-locale")

    def start(self):
        options = f"-F -h 127.0.0.1 -p {self.port} -c unix_socket_directories=''"
        self._control("start", "-l", "log", "-o", options)

    def crash(self):
        if (self._folder / "data" / "postmaster.pid").exists():
            self._control("stop", "-m", "immediate")

    def refuse_writes(self, refusing):
        """As a standby does. Connections that are already open follow suit."""
        wanted = "on" if refusing else "off"
        with psycopg.connect(self.url, autocommit=True) as admin:
            admin.execute(f"ALTER SYSTEM SET default_transaction_read_only = {wanted}")
            admin.execute("SELECT pg_reload_conf()")
            wait_until(
                lambda: admin.execute("SHOW default_transaction_read_only").fetchone() == (wanted,),
                "PostgreSQL has read its settings",
            )

    def _control(self, *arguments):
        command = [self._program, "--silent", "-D", "data", *arguments]
        subprocess.run(command, cwd=self._folder, user=self._user, check=True)
