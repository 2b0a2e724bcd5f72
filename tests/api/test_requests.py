"""What holds for every route: errors, limits, paging and idempotency."""

import pytest

from dispatchboard.models import Call
from portal.api import limits
from tests.api.programs import MEDIC_100, Program, fault, ok

CALL = {"box": "0101", "call_type": "SP"}


def test_every_failure_is_json_in_one_shape(cad):
    for path in ("", "nothing", "staffing/", "calls/x"):
        assert fault(cad.get(path)) == fault(cad.post(path)) == (404, None)
    assert fault(cad.get("units/999")) == (404, "unit")
    assert fault(cad.get(f"calls/{10**30}")) == (404, "id")
    assert fault(cad.post("board")) == fault(cad.post("openapi.json")) == (405, None)
    assert cad.post("board")["Allow"] == "GET"
    assert fault(cad.post("staffing", "{")) == (400, None)
    assert fault(cad.post("staffing")) == fault(cad.post("staffing", [])) == (422, None)
    assert fault(cad.get("next-due", box="0101", level="Medic")) == (422, "level")
    assert fault(cad.get("next-due", box=["0101", "0701"])) == (422, "box")
    assert fault(cad.post("calls/1/close", {"reason": "done"})) == (422, "reason")
    assert fault(cad.post("calls", CALL, key="")) == (422, "Idempotency-Key")


def test_a_body_and_a_batch_have_limits(cad):
    for size in (limits.LARGEST_BODY + 1, 3_000_000):
        assert fault(cad.post("staffing", " " * size)) == (413, None)
    batch = [{"unit": "100", "state": "in service"}] * limits.LARGEST_BATCH
    assert len(cad.report(*batch)) == limits.LARGEST_BATCH
    assert fault(cad.post("staffing", {"reports": [*batch, MEDIC_100]})) == (422, "reports")


@pytest.mark.parametrize("redis_is_down", [False, True])
def test_each_token_has_its_own_rate(
    cad, feed, clock, monkeypatch, settings, tmp_path, redis_is_down
):
    if redis_is_down:
        settings.REDIS_URL = f"unix://{tmp_path}/no-redis"
    monkeypatch.setattr(limits, "REQUESTS_A_MINUTE", 2)
    clock.set("12:00:45")
    assert [cad.get("levels").status_code for _ in range(2)] == [200, 200]
    refused = cad.get("levels")
    assert (fault(refused), refused["Retry-After"]) == ((429, None), "15")
    ok(feed.get("levels"))
    clock.set("12:01")
    ok(cad.get("levels"))


def test_reads_go_on_when_requests_cannot_be_counted(cad, settings, tmp_path):
    settings.REDIS_URL, settings.DATA_DIR = "", tmp_path / "no such folder"
    assert ok(cad.get("levels"))


def test_following_next_gives_each_item_once(cad):
    page = ok(cad.get("units", limit=3))
    units = page["items"]
    while page["next"]:
        page = ok(cad.client.get(page["next"]))
        units += page["items"]
    assert (units, page["count"]) == (ok(cad.get("units"))["items"], 8)
    assert fault(cad.get("units", limit=limits.LARGEST_PAGE + 1)) == (422, "limit")


def test_a_key_gives_the_first_answer_for_a_day_and_only_to_its_own_token(cad, clock):
    assert fault(cad.post("calls", {**CALL, "box": "none"}, key="k")) == (422, "box")
    first = cad.post("calls", CALL, key="k")
    clock.set("2027-01-13 11:59")
    again = cad.post("calls", CALL, key="k")
    assert (ok(again, 201), again["Idempotent-Replayed"]) == (ok(first, 201), "true")
    assert fault(cad.post("calls", {**CALL, "box": "0701"}, key="k")) == (409, "Idempotency-Key")
    assert Call.objects.count() == 1
    ok(Program("Other CAD", role="dispatcher").post("calls", CALL, key="k"), 201)
    clock.set("2027-01-13 12:00")
    ok(cad.post("calls", CALL, key="k"), 201)
    assert Call.objects.count() == 3
