import json
import os
import signal
import socket
import subprocess
from urllib.request import urlopen

import pytest
from django.core.management import CommandError, call_command

from tests.harness.command import nextdue
from tests.harness.waiting import wait_until

URL = r"http://127\.0\.0\.1:\d+"


def living():
    """Each process as (its id, its parent's id, its command)."""
    listing = subprocess.check_output(["ps", "-Awwo", "pid=,ppid=,stat=,args="], text=True)
    rows = (line.split(maxsplit=3) for line in listing.splitlines())
    return [(int(pid), int(ppid), args) for pid, ppid, state, args in rows if state[0] != "Z"]


def children_of(serve):
    return {
        args.rpartition("portal.serving.")[2].split()[0]: pid
        for pid, parent, args in living()
        if parent == serve.process.pid
    }


def any_alive(children):
    return any(pid in children.values() for pid, _, _ in living())


def health(url):
    with urlopen(f"{url}/healthz", timeout=60) as response:
        return json.load(response)


def test_serve_from_nothing_restarts_a_dead_child_and_leaves_none_behind(tmp_path):
    with nextdue(tmp_path, "serve", "--port=0") as serve:
        url = serve.wait_for(URL)
        link = serve.wait_for(URL + r"/accounts/\S+")
        with urlopen(link) as page:
            assert b'type="password"' in page.read()
        wait_until(lambda: health(url)["worker"] == "ok", "the worker is heard from")
        first = children_of(serve)
        assert first.keys() == {"web", "worker", "beat"}

        os.kill(first["web"], signal.SIGKILL)
        assert health(url)["database"] == "ok"
        second = children_of(serve)
        assert {part for part in second if second[part] != first[part]} == {"web"}

        serve.process.send_signal(signal.SIGINT)
        assert serve.process.wait() == 0
        assert not any_alive(second)
        assert serve.output.count("key=") == 1  # asked for, but never logged
        assert "Traceback" not in serve.output

    with nextdue(tmp_path, "serve", "--port=0") as serve:
        serve.wait_for(URL)
        orphans = children_of(serve)
        assert len(orphans) == 3
        serve.process.kill()
        wait_until(lambda: not any_alive(orphans), "the children notice that their parent is gone")


def test_one_part_runs_alone_until_sigterm(tmp_path):
    with nextdue(tmp_path, "serve", "--only=beat") as serve:
        wait_until(lambda: list(tmp_path.glob("data/queue/*.msg")), "beat ticks")
        children = children_of(serve)
        assert children.keys() == {"beat"}
        serve.process.terminate()
        assert serve.process.wait() == 0
        assert not any_alive(children)


def test_a_port_in_use_gets_a_plain_message():
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        with pytest.raises(CommandError, match=f"port {port} .* already in use.* --port"):
            call_command("serve", port=port)


def test_a_port_that_cannot_exist_gets_a_plain_message():
    with pytest.raises(CommandError, match="There is no port 80000"):
        call_command("serve", port=80000)
