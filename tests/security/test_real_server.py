"""`nextdue serve` as it runs behind a TLS proxy."""

import logging
import secrets
import socket
from http.client import HTTPConnection
from pathlib import Path

import pytest
import requests

from portal.body_limit import LARGEST_BODY
from portal.log_filters import WithoutSecrets
from tests.harness.command import nextdue

KEYED = [f"/accounts/{page}/" for page in ("first-admin", "join", "password/choose", "wall")]
KEYED += ["/staffing/reminder/", "/notices/acknowledge/"]
PROXIED = {"X-Forwarded-Proto": "https"}


@pytest.fixture(scope="module")
def served(tmp_path_factory):
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    serve = ("serve", "--only", "web", "--port", str(port))
    as_a_service = {"NEXTDUE_URL": "https://localhost", "JOURNAL_STREAM": "8:1"}
    with nextdue(tmp_path_factory.mktemp("https"), *serve, **as_a_service) as run:
        run.wait_for("nextdue createsuperuser")
        run.port, run.url = port, f"http://127.0.0.1:{port}"
        yield run


def test_pages_need_https_and_the_health_check_does_not(served):
    assert requests.get(f"{served.url}/healthz", allow_redirects=False).status_code == 200
    plain = requests.get(f"{served.url}/board/", allow_redirects=False)
    assert plain.headers["Location"] == "https://localhost/board/"
    page = requests.get(f"{served.url}/accounts/login/", headers=PROXIED, allow_redirects=False)
    assert "Secure" in page.headers["Set-Cookie"]
    manual = (Path(__file__).parents[2] / "docs" / "security.md").read_text()
    assert f"The HSTS header is `{page.headers['Strict-Transport-Security']}`" in manual
    assert "form-action 'self'" in page.headers["Content-Security-Policy"]


def test_no_key_or_token_reaches_the_log(served):
    key = secrets.token_urlsafe(32)
    for path in KEYED:
        link = f"{served.url}{path}?key={key}"
        assert requests.get(link, headers=PROXIED).status_code == 410
        # As a mail reader may mangle it, and as Django quotes a referrer that it refuses.
        assert requests.get(link.replace("?", "%3F"), headers=PROXIED).status_code == 404
        referred = PROXIED | {"Referer": f"https://elsewhere.invalid{path}?key={key}"}
        assert requests.post(link, headers=referred).status_code in (403, 410)
    bearer = PROXIED | {"Authorization": f"Bearer nextdue_{key}"}
    assert requests.get(f"{served.url}/api/v1/board", headers=bearer).status_code == 401
    requests.get(f"{served.url}/api/v1/nextdue_{key}", headers=PROXIED)
    assert all(path in served.output for path in KEYED)
    assert key not in served.output
    assert "first-admin/?key=M" not in served.output


def test_a_password_in_a_url_is_masked_even_in_a_traceback():
    error = OSError("No answer from redis://:hunter2@localhost or postgres://me:hun@ter2@localhost")
    record = logging.makeLogRecord({"msg": "Failed", "exc_info": (OSError, error, None)})
    text = WithoutSecrets().format(record)
    assert text.endswith("redis://:****@localhost or postgres://me:****@localhost")


def test_an_oversized_body_is_refused_whether_or_not_it_declares_its_length(served):
    declared = {"headers": {"Content-Length": LARGEST_BODY + 1}}
    for sent in (declared, {"body": iter([bytes(LARGEST_BODY + 1)])}):
        connection = HTTPConnection("127.0.0.1", served.port, timeout=60)
        connection.request("POST", "/accounts/login/", **sent)
        assert connection.getresponse().status == 413
        connection.close()
    assert "Traceback" not in served.output
