from dispatchboard.models import Call
from staffing.models import Capability
from tests.api.programs import Program, fault, ok
from tests.county import editing_setup, staff

CALL = {"box": "0101", "call_type": "SP"}


def test_next_due_gives_the_order_and_each_reason(cad):
    staff("RES100", "0600-1800")
    staff("MDC200", "0600-1800")
    assert [one["unit"] for one in ok(cad.get("next-due", box="101"))["available"]] == [
        "100",
        "200",
    ]
    due = ok(cad.get("next-due", station="R1", lowest_level="MDC"))
    assert [(one["place"], one["title"]) for one in due["available"]] == [(2, "Medic 200")]
    assert (due["passed_over"][0]["unit"], due["passed_over"][0]["reason"]) == (
        "100",
        "below level",
    )
    assert fault(cad.get("next-due")) == (422, "box")
    assert fault(cad.get("next-due", station="R9")) == (422, "station")
    assert fault(cad.get("next-due", box="0101", need="boat")) == (422, "need")
    with editing_setup():
        Capability.objects.create(code="BOAT", name="Boat")
    assert ok(cad.get("next-due", box="0101", need="Boat"))["need"] == "BOAT"


def test_a_recommendation_starts_nothing_and_is_refused_once_it_is_stale(cad):
    staff("MDC100", "0600-1800")
    advice = ok(cad.post("calls/recommendation", CALL))
    assert [(step["action"], step["unit"]) for step in advice["steps"]] == [("dispatch", "100")]
    ok(cad.post("units/100/status", {"status": "busy"}))
    assert fault(cad.post("calls", {**CALL, "signature": advice["signature"]})) == (409, None)
    assert fault(cad.post("calls", {**CALL, "call_type": "Si"})) == (422, "call_type")
    assert not Call.objects.exists()


def test_a_call_runs_from_start_to_close(cad, clock):
    staff("MDC100", "0600-1800")
    staff("MDC200", "0600-1800")
    path = f"calls/{ok(cad.post('calls', CALL), 201)['id']}"
    assert ok(cad.post(path, {"channel": "Tac 2"}, method="patch"))["channel"] == "Tac 2"

    clock.set("12:05")
    check = ok(cad.get(path))["prompt"]
    assert check["text"] == "5:00. Check Rescue 1."
    held = ok(cad.post(f"{path}/hold", {"minutes": 2, "reason": "On the phone"}))
    assert (held["prompt"], held["held_until"]) == (None, "2027-01-12T17:07:00Z")
    ok(cad.post(f"{path}/resume"))
    ok(cad.post(f"{path}/overrule", {"prompt": check["key"], "reason": "Just spoke to them"}))

    clock.set("12:06")
    add = {"prompt": ok(cad.get("board"))["calls"][0]["prompt"]["key"]}
    assert [u["unit"] for u in ok(cad.post(f"{path}/confirm", add))["units"]] == ["100", "200"]
    assert fault(cad.post(f"{path}/confirm", add)) == (409, None)
    ok(cad.post("units/Medic 200/status", {"status": "responding"}))
    assert ok(cad.get(path))["needs"][0]["missing"] == 0
    assert ok(Program("Wall", role="wall").get("board"))["calls"] is None

    closed = ok(cad.post(f"{path}/close"))
    assert {entry["by"] for entry in closed["log"]} == {"County CAD"}
    counts = [ok(cad.get("calls", state=state))["count"] for state in ("open", "closed", "all")]
    assert counts == [0, 1, 1]
    assert ok(cad.get("calls", state="all", opened_since="2027-01-12T17:01Z"))["items"] == []


def test_an_alias_does_not_raise_the_level_that_a_unit_responds_at(cad):
    staff("RES1107", "0600-1800")
    ok(cad.post("calls", {**CALL, "box": "0701"}), 201)
    ok(cad.post("units/Medic 1107/status", {"status": "responding"}))
    assert Call.objects.get().events.get(kind="responding").level.name == "Rescue"


def test_the_look_ups_list_what_the_other_routes_take(cad):
    assert ok(cad.get("levels"))["items"][0]["code"] == "MDC"
    assert ok(cad.get("boxes"))["items"][1]["due_orders"] == {"main": ["7", "R2", "R1", "F1"]}
    assert {"code": "X9", "name": "Station X9", "agency": None} in ok(cad.get("stations"))["items"]
    assert "SP" in [one["code"] for one in ok(cad.get("call-types"))["items"]]
