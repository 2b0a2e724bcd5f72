"""Every route, as every role, every kind of token and a stranger."""

import re
from uuid import UUID

import pytest
from django.apps import apps
from django.db import transaction
from django.test import Client
from django.urls import get_resolver, resolve

from portal.accounts.roles import Role
from portal.api.models import Token
from staffing.models import Agency, Station
from tests.api.programs import MEDIC_100, Program
from tests.calls import start
from tests.county import staff, unit
from tests.security.expectations import ADMINS, API, EVERYONE, NOBODY, PAGES, SIGNED_IN, TOKENS
from tests.staffing.schedules.shorthand import WEEKDAYS, schedule

BODIES = {
    "staffing": {"reports": [MEDIC_100]},
    "status": {"status": "busy"},
    "calls": {"box": "0101", "call_type": "SP"},
    "recommendation": {"box": "0101", "call_type": "SP"},
    "confirm": {"prompt": "x"},
    "overrule": {"prompt": "x", "reason": "x"},
    "hold": {"minutes": 1, "reason": "x"},
}


def routes_in(patterns, prefix=""):
    for one in patterns:
        route = prefix + str(one.pattern)
        yield from routes_in(one.url_patterns, route) if hasattr(one, "url_patterns") else [route]


def every_route():
    return {*routes_in(get_resolver().url_patterns), "healthz", "healthz/full"}


def test_every_route_method_and_role_has_an_expectation(db, client):
    api = {operation.split()[1] for operation in API}
    assert {r for r in every_route() if not r.startswith("admin/") or r in PAGES} == {*PAGES, *api}
    offered = client.get("/api/v1/openapi.json").json()["paths"]
    assert {f"{m.upper()} {path[1:]}" for path in offered for m in offered[path]} == {
        re.sub(r"<\w+:(\w+)>", r"{\1}", operation) for operation in API
    }
    assert set(Role.values) <= SIGNED_IN
    kinds = {role for role, _ in Token._meta.get_field("role").choices}
    assert {f"{kind} token".replace("officer", "agency") for kind in kinds} == TOKENS


@pytest.fixture
def path_to(county, monkeypatch):
    # Its threads have connections of their own, which would wait on this test's transaction.
    monkeypatch.setattr("portal.health.check_up", lambda now: {"database": "ok"})
    staff("MDC100", "until 1800")
    call_id, agency = start(), Agency.objects.get(name="Ridge Rescue")
    values = {
        "agency_id": agency.pk,
        "unit_id": unit("100").id,
        "schedule_id": schedule("MDC101", WEEKDAYS).pk,
        "station_id": Station.objects.get(code="R2").pk,
        "call_id": call_id,
        "id": call_id,
        "unit": "100",
        "key": UUID(int=1),
        "upload_id": UUID(int=1),
        "app_label": "staffing",
    }

    def path_to(route):
        ids = dict(values)
        if row := re.match(r"admin/(\w+)/(\w+)/<path:object_id>/(?!delete)", route):
            first = apps.get_model(row[1], row[2]).objects.first()
            ids |= {"object_id": first.pk} if first else {}
        route = re.sub(r"\^?\(\?P(<\w+>)[^)]*\)", r"\1", route).strip("$").removesuffix("^")
        path = "/" + re.sub(r"<(?:\w+:)?(\w+)>", lambda m: str(ids.get(m[1], 999_999)), route)
        assert route.startswith("healthz") or resolve(path)
        return path

    return path_to


def client_of(who, signed_in):
    if who == "agency token":
        return Client(headers=Program(who, agency="Ridge Rescue").headers)
    if who in TOKENS:
        return Client(headers=Program(who, role=who.split()[0]).headers)
    return Client() if who == "stranger" else signed_in(who)


def answer(client, method, path, **options):
    """Then the database and the cookies are put back, so that no step affects the next."""
    cookies = client.cookies.output(attrs=[], header="", sep=";")
    with transaction.atomic():
        response = getattr(client, method.lower())(path, **options)
        transaction.set_rollback(True)
    client.cookies.clear()
    client.cookies.load(cookies)
    return response


def is_turned_away(response):
    to_sign_in = re.match(r"/(accounts|admin)/login/\?next=", response.get("Location", ""))
    return response.status_code in (401, 403) or bool(to_sign_in)


@pytest.mark.parametrize("who", sorted(EVERYONE))
def test_each_caller_reaches_what_is_theirs_and_nothing_else(who, path_to, signed_in):
    client, wrong = client_of(who, signed_in), []
    # Even an admin may delete only a row that exists and is unused, and the walk names none.
    admin = {route for route in every_route() if route.startswith("admin/")}
    pages = {route: NOBODY if route.endswith("/delete/") else ADMINS for route in admin} | PAGES
    for route, allowed in pages.items():
        methods = ["GET", "POST"]
        if route.startswith("admin/"):  # its one guard is for both
            methods = ["GET"] if who in ADMINS else ["POST"]
        answers = [answer(client, method, path_to(route)) for method in methods]
        heard = [one for one in answers if one.status_code != 405]
        if who in allowed:
            is_right = not all(map(is_turned_away, heard))
        else:
            is_right = all(map(is_turned_away, heard))
        if not (heard and is_right):
            wrong.append((route, [one.status_code for one in answers]))
    for operation, allowed in API.items():
        method, route = operation.split()
        body = {
            "data": BODIES.get(route.rpartition("/")[2], {}),
            "content_type": "application/json",
        }
        options = {"data": {"box": "0101"} if "next-due" in route else {}}
        response = answer(client, method, path_to(route), **(options if method == "GET" else body))
        if is_turned_away(response) == (who in allowed):
            wrong.append((operation, response.status_code))
    assert not wrong, str(wrong)
