"""The `nextdue` command as a user runs it: embedded, on the real clock and the real settings."""

import os
import re
import subprocess
import sys
from contextlib import contextmanager

from tests.harness.waiting import wait_until

_THE_TEST_RUNS_OWN = ("DATABASE_URL", "DJANGO_SETTINGS_MODULE", "REDIS_URL")


class Running:
    def __init__(self, process, output):
        self.process, self._output = process, output

    @property
    def output(self):
        return self._output.read_text()

    def wait_for(self, pattern):
        """The pattern's first match in the output, once there is one."""
        wait_until(
            lambda: re.search(pattern, self.output) or self.process.poll() is not None,
            f"the command prints {pattern}",
        )
        found = re.search(pattern, self.output)
        assert found, self.output
        return found[0]


@contextmanager
def nextdue(folder, *arguments, program=(sys.executable, "-m", "portal"), **env):
    """Runs in `folder`, and keeps its data there."""
    inherited = {k: v for k, v in os.environ.items() if k not in _THE_TEST_RUNS_OWN}
    output = folder / "output"
    with (
        output.open("w") as sink,
        subprocess.Popen(
            [*program, *arguments],
            cwd=folder,
            env={**inherited, "NEXTDUE_DATA_DIR": str(folder / "data"), **env},
            stdout=sink,
            stderr=subprocess.STDOUT,
        ) as process,
    ):
        try:
            yield Running(process, output)
        finally:
            process.terminate()
