import io
import logging

from django.db import OperationalError, connection
from django.test import Client


def test_a_missing_page_a_wrong_host_and_an_old_form_each_get_our_page(county, client):
    old_form = Client(enforce_csrf_checks=True).post("/accounts/login/")
    for response, status, words in [
        (client.get("/nowhere/"), 404, "There is no such page"),
        (client.get("/", headers={"host": "other.invalid"}), 400, "NEXTDUE_HOSTS"),
        (old_form, 403, "That was not saved"),
    ]:
        assert response.status_code == status
        assert words in response.text


def test_the_fault_page_needs_no_database(county, signed_in):
    def fail(*query):
        raise OperationalError("the database is down")

    client = signed_in("officer")
    client.raise_request_exception = False
    with connection.execute_wrapper(fail):
        response = client.get("/")
    assert response.status_code == 503
    assert "take it as not confirmed, and phone the ECC" in response.text


def test_a_refused_or_missing_page_is_one_line_in_the_log(county, signed_in, monkeypatch):
    handler = next(one for one in logging.getLogger().handlers if one.name == "stderr")
    monkeypatch.setattr(handler, "stream", log := io.StringIO())
    officer = signed_in("officer")
    assert [officer.get(path).status_code for path in ("/board/", "/nowhere/")] == [403, 404]
    refused, missing = log.getvalue().splitlines()
    assert refused.endswith("/board/")
    assert missing.endswith("Not Found: /nowhere/")
