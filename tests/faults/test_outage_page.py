import pytest
from django.db import OperationalError, connection


@pytest.fixture
def failing(county, signed_in):
    """`failing(OperationalError, "post", path, data)`: a request whose every query raises."""
    client = signed_in("dispatcher")
    client.raise_request_exception = False

    def request(error, method, *arguments):
        def fail(*query):
            raise error

        with connection.execute_wrapper(fail):
            return getattr(client, method)(*arguments)

    return request


def test_the_page_holds_typing_as_text_and_never_a_password_or_a_new_csrf_token(failing):
    line = failing(OperationalError, "post", "/board/line/", {"line": '"><b>E11'})
    assert 'name="line" value="&quot;&gt;&lt;b&gt;E11"' in line.text
    assert "csrfmiddlewaretoken" not in line.text
    assert "Refresh" not in line

    secret = {"login": "officer", "password": "not to be shown"}
    sign_in = failing(OperationalError, "post", "/accounts/login/", secret)
    assert sign_in.status_code == 503
    assert secret["password"] not in sign_in.text


def test_a_wall_keeps_trying_through_an_outage_and_a_fault_of_ours_is_not_called_one(failing):
    wall = failing(OperationalError, "get", "/board/wall/")
    assert (wall.status_code, wall["Refresh"]) == (503, "10")
    # A saved report is followed by a GET like this one.
    assert "Database-Outage" not in wall
    assert "not saved" not in wall.text.lower()
    ours = failing(ZeroDivisionError, "get", "/board/wall/")
    assert ours.status_code == 500
    assert "NextDue has a fault" in ours.text
