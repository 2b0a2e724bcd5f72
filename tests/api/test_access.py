import re

import pytest
from django.test import Client

from portal.api.models import Token
from portal.journal.models import Entry
from staffing.models import Agency, Submission
from tests.admin_pages import AdminPages, address
from tests.api.programs import DAY, MEDIC_100, Program, fault, ok
from tests.county import at, staff


def every_route():
    for path, methods in Client().get("/api/v1/openapi.json").json()["paths"].items():
        yield from ((method, path) for method in methods)


def test_no_route_answers_to_a_session_or_a_wrong_token(county, signed_in):
    routes = list(every_route())
    assert len(routes) > 15
    for client in (signed_in("admin"), Client(headers={"Authorization": "Bearer nextdue_no"})):
        for method, path in routes:
            response = client.generic(method.upper(), re.sub(r"{\w+}", "100", path))
            assert fault(response) == (401, None)
            assert response["WWW-Authenticate"] == "Bearer"


LEVELS, BOARD = {"list_levels"}, {"get_board"}
OWN = {"list_staffing", "report_staffing", "list_units", "get_unit", "set_unit_status"}
READS = {"list_staffing", "list_units", "get_unit", "get_next_due", "list_calls", "get_call"}
READS |= {"recommend_for_call", "list_call_types", "list_boxes", "list_stations"}
BODIES = {
    "report_staffing": {"reports": [MEDIC_100]},
    "set_unit_status": {"status": "busy"},
    "start_call": {"box": "0101", "call_type": "SP"},
    "recommend_for_call": {"box": "0101", "call_type": "SP"},
    "confirm_prompt": {"prompt": "x"},
    "overrule_prompt": {"prompt": "x", "reason": "x"},
    "hold_clocks": {"minutes": 1, "reason": "x"},
}


@pytest.mark.parametrize(
    ("access", "allowed"),
    [
        ({"agency": "Ridge Rescue"}, LEVELS | OWN),
        ({"role": "wall"}, LEVELS | BOARD),
        ({"role": "chief"}, LEVELS | BOARD | READS),
    ],
)
def test_each_token_reaches_only_its_own_routes(county, access, allowed):
    program, reached = Program("Program", **access), set()
    for path, methods in ok(program.get("openapi.json"))["paths"].items():
        tail = re.sub(r"{\w+}", "100", path).removeprefix("/api/v1/")
        for method, operation in methods.items():
            body = BODIES.get(operation["operationId"], {})
            if program.post(tail, body, method=method).status_code != 403:
                reached.add(operation["operationId"])
    assert reached == allowed


def test_an_agencys_token_neither_reads_nor_changes_another_agency(feed):
    staff("MDC200", "0600-1800")
    assert ok(feed.get("staffing"))["items"] == []
    assert [one["call_sign"] for one in ok(feed.get("units"))["items"]] == ["100", "101"]
    assert ok(feed.get("units", station="R2"))["items"] == []
    assert fault(feed.get("staffing", agency="Valley Rescue")) == (403, "agency")
    assert fault(feed.get("units/200")) == (403, None)
    assert fault(feed.post("units/200/status", {"status": "busy"})) == (403, None)
    batch = {"reports": [MEDIC_100, {"unit": "E11", **DAY}]}
    assert fault(feed.post("staffing", batch)) == (403, "reports[1].unit")
    assert Submission.objects.count() == 1


def test_an_admin_sees_a_token_once_then_its_last_use_and_revokes_it(county, signed_in):
    admin = AdminPages(signed_in("admin"))
    ridge = Agency.objects.get(name="Ridge Rescue").pk
    shown = admin.draw(Token)(name="Scheduler", role="officer", agency=ridge)
    assert "no-store" in shown["Cache-Control"]
    secret = re.search(r"nextdue_[\w-]{43}", shown.text)[0]
    program = Client(headers={"Authorization": f"Bearer {secret}"})
    assert ok(program.get("/api/v1/units"))["count"] == 2

    token = Token.objects.get()
    assert token.last_used_at == at("12:00")
    admin.save(token, revoked="on")
    assert fault(program.get("/api/v1/units")) == (401, None)
    assert admin.draw(token)(revoked=False).status_code == 403
    added, revoked = Entry.objects.filter(kind__startswith="token").order_by("pk")
    assert "Ridge Rescue" in added.text
    assert "revoked from no to yes" in revoked.text
    pages = [address(token, "change", token.pk), address(token, "changelist")]
    kept = [*(admin.client.get(page).text for page in pages), added.text, *Token.objects.values()]
    assert secret not in repr(kept)


@pytest.mark.parametrize(
    ("role", "has_agency", "field"),
    [("admin", False, "role"), ("officer", False, "agency"), ("dispatcher", True, "role")],
)
def test_a_token_has_an_agency_or_a_role_and_is_never_an_admin(
    county, signed_in, role, has_agency, field
):
    agency = Agency.objects.first().pk if has_agency else ""
    page = AdminPages(signed_in("admin")).draw(Token)(name="CAD", role=role, agency=agency)
    assert list(page.context["adminform"].form.errors) == [field]
    assert not Token.objects.exists()
