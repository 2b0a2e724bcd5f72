"""A program with a token, calling the API."""

from django.test import Client

from portal.api.models import Token
from staffing.models import Agency

DAY = {"starts": "2027-01-12T06:00:00-05:00", "ends": "2027-01-12T18:00:00-05:00"}
MEDIC_100 = {"unit": "100", "level": "Medic", **DAY}


class Program:
    def __init__(self, name, *, role="officer", agency=None):
        agency_id = Agency.objects.get(name=agency).pk if agency else None
        self.token = Token(name=name, role=role, agency_id=agency_id)
        self.token.draw_secret()
        self.token.save()
        self.headers = {"Authorization": f"Bearer {self.token.secret}"}
        self.client = Client(enforce_csrf_checks=True, headers=self.headers)

    def get(self, path, **query):
        return self.client.get(f"/api/v1/{path}", query)

    def post(self, path, body="", *, key=None, method="post"):
        headers = {} if key is None else {"Idempotency-Key": key}
        send = getattr(self.client, method)
        return send(f"/api/v1/{path}", body, content_type="application/json", headers=headers)

    def report(self, *reports):
        return ok(self.post("staffing", {"reports": reports}))["results"]

    def results(self, *reports):
        return [one["result"] for one in self.report(*reports)]


def ok(response, status=200):
    assert response.status_code == status, response.text
    return response.json()


def fault(response):
    """The status, and the field of the one error."""
    assert set(response.json()) == {"code", "errors"}, response.text
    (error,) = response.json()["errors"]
    assert error["message"]
    return response.status_code, error["field"]
