from django.db import OperationalError, connection

from portal.journal.queries import read_pulse
from portal.journal.tasks import heartbeat


def test_a_stranger_sees_when_the_worker_was_last_heard_from(db, client, clock):
    def health():
        response = client.get("/healthz")
        assert response.status_code == 200
        return response.json()

    assert health() == {"database": "ok", "worker": "silent", "worker_heard_at": None}
    heartbeat()
    clock.set("12:01:00")
    assert health()["worker"] == "ok"
    clock.set("12:01:01")
    assert health()["worker"] == "silent"
    assert health()["worker_heard_at"] == "2027-01-12T17:00:00Z"


def test_a_heartbeat_spoils_no_cache(county):
    before = read_pulse()
    heartbeat()
    assert (read_pulse().stamp, read_pulse().setup_stamp) == (before.stamp, before.setup_stamp)


def test_health_fails_when_the_database_does_not_answer(county, signed_in):
    def refuse(*query):
        raise OperationalError("connection refused")

    client = signed_in("dispatcher")
    with connection.execute_wrapper(refuse):
        response = client.get("/healthz")
    assert (response.status_code, response.json()) == (503, {"database": "not answering"})
