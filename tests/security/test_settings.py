import re
import secrets

import pytest

from portal import environment
from portal.datadir import secret_key
from portal.refusals import Refused
from tests.harness.command import nextdue


def test_the_deployment_check_is_clean_once_the_address_is_https(tmp_path):
    check = ("check", "--deploy", "--fail-level", "WARNING")
    with nextdue(tmp_path, *check, NEXTDUE_URL="https://nextdue.example.org") as run:
        assert run.process.wait() == 0, run.output
        assert "no issues (0 silenced)" in run.output


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("NEXTDUE_SECRET_KEY", "hunter2"),
        ("NEXTDUE_HOSTS", "localhost,*"),
        ("NEXTDUE_URL", "https://me:hunter2@localhost/nextdue"),
        ("NEXTDUE_PROXIES", "0.0.0.0/0"),
        ("NEXTDUE_OIDC_CLIENT_SECRET", "hunter2"),
        ("NEXTDUE_EMAIL_URL", "hunter2@localhost"),
        ("DATABASE_URL", "postgres://me:hunter2/x@localhost/nextdue"),
    ],
)
def test_an_unsafe_setting_stops_start_up_in_one_line_that_names_it(tmp_path, name, value):
    with nextdue(tmp_path, "serve", "--port", "0", **{name: value}) as run:
        assert run.process.wait(60) == 1
        assert re.fullmatch(f".*{name}.*\n", run.output)
        assert "hunter2" not in run.output


def test_the_key_that_the_message_suggests_is_strong_enough_and_a_long_dull_one_is_not():
    assert environment.strong_key(secrets.token_hex(32))
    with pytest.raises(Refused):
        environment.strong_key("ab" * 40)


def test_a_key_that_is_put_back_with_an_editor_is_the_same_key(tmp_path):
    key = secret_key(tmp_path)
    (tmp_path / "secret-key").write_text(f"{key}\n")
    assert secret_key(tmp_path) == key
