"""Starting and stopping one web, worker or beat process."""

import os
import socket
import subprocess
import sys
from collections.abc import Collection, Mapping
from enum import StrEnum
from pathlib import Path

from portal.serving.lifeline import GRACE_SECONDS

Child = subprocess.Popen[bytes]

_THIS_COPY = str(Path(__file__).parents[2])


class Part(StrEnum):
    WEB = "web"
    WORKER = "worker"
    BEAT = "beat"


def with_this_copy(env: Mapping[str, str]) -> dict[str, str]:
    """Under `python -P`, a child then runs this copy of NextDue, and not another installed one."""
    search_path = os.pathsep.join(filter(None, [_THIS_COPY, env.get("PYTHONPATH")]))
    return {**env, "PYTHONPATH": search_path}


def start(part: Part, env: Mapping[str, str], listener: socket.socket | None = None) -> Child:
    sockets = [listener.fileno()] if listener and part is Part.WEB else []
    return subprocess.Popen(
        [sys.executable, "-P", "-m", f"portal.serving.{part}", *map(str, sockets)],
        # Without the limit, glibc keeps a pool of freed memory for each thread that has run.
        env={"MALLOC_ARENA_MAX": "2", **with_this_copy(env)},
        pass_fds=sockets,
        stdin=subprocess.PIPE,  # the lifeline
        start_new_session=True,  # Ctrl-C goes to the parent alone, which then stops each child
    )


def stop(children: Collection[Child]) -> None:
    """Ask them all to stop, and kill any that will not. Those already dead are tidied up."""
    for child in children:
        child.terminate()
    for child in children:
        with child:
            try:
                child.wait(GRACE_SECONDS)
            except subprocess.TimeoutExpired:
                child.kill()
