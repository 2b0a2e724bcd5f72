import socket

import pytest
from django.core.management import CommandError, call_command

from portal import checkup
from portal.journal.tasks import heartbeat
from tests.harness.command import nextdue
from tests.harness.needs import need_broker
from tests.portal.notices.outbox import give_email, tell


@pytest.fixture
def unwell(transactional_db, county, client):
    """`unwell()` is each part that a stranger is told needs a person."""
    need_broker()
    heartbeat()

    def ask():
        response = client.get("/healthz/full")
        assert list(response.json()) == ["database", "broker", "worker", "outbox"]
        found = {part: said for part, said in response.json().items() if said != "ok"}
        assert response.status_code == (503 if found else 200)
        assert client.get("/healthz").status_code == 200
        return found

    return ask


def test_a_silent_worker_and_a_stuck_outbox_each_need_a_person(unwell, clock, settings, capsys):
    settings.EMAIL_HOST = "127.0.0.1"
    give_email("officer")
    tell("officer")
    assert unwell() == {}
    call_command("health")
    assert capsys.readouterr().out.count(" ok\n") == 4

    clock.set("12:01:01")
    assert list(unwell()) == ["worker", "outbox"]
    heartbeat()
    assert list(unwell()) == ["outbox"]
    with pytest.raises(CommandError, match="needs a person"):
        call_command("health")
    assert "1 delivery should have started" in capsys.readouterr().out


def test_a_redis_that_accepts_and_never_answers_is_reported(unwell, settings, monkeypatch):
    monkeypatch.setattr(checkup, "_PATIENCE_SECONDS", 2)
    with socket.create_server(("127.0.0.1", 0)) as mute:
        settings.REDIS_URL = f"redis://:hunter2@127.0.0.1:{mute.getsockname()[1]}/0"
        assert unwell() == {
            "broker": "The queue does not answer. The board works, but no job runs."
        }


def test_the_command_exits_with_1_when_the_database_never_answers(tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as mute:
        url = f"postgres://nextdue:hunter2@127.0.0.1:{mute.getsockname()[1]}/nextdue"
        with nextdue(tmp_path, "health", DATABASE_URL=url) as command:
            assert command.process.wait(timeout=60) == 1
    assert "database  The database does not answer.\nbroker    ok\n" in command.output
    assert "hunter2" not in command.output


def test_a_new_database_is_said_to_have_no_tables_yet(tmp_path):
    with nextdue(tmp_path, "health") as command:
        assert command.process.wait(timeout=60) == 1
    assert "database  It has no tables yet. Run `nextdue serve`" in command.output
    assert "ERROR" not in command.output
