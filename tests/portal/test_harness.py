"""The harness must see what it claims to see, or the tests that rest on it prove nothing."""

import json
from urllib.error import URLError
from urllib.request import urlopen

import pytest
from django.utils import timezone

from portal.journal.actions import note_heartbeat
from tests.harness.browser import assert_accessible


def test_the_server_shares_the_tests_database_and_clock_across_a_restart(site, clock):
    def worker():
        with urlopen(f"{site.url}/healthz") as response:
            return json.load(response)["worker"]

    note_heartbeat(now=timezone.now())
    assert worker() == "ok"
    clock.set("12:02")
    assert worker() == "silent"

    site.kill()
    with pytest.raises(URLError):
        worker()
    site.start()
    assert worker() == "silent"


def test_a_page_is_signed_in_and_axe_finds_a_fault_put_into_it(open_page):
    page = open_page("admin", "/accounts/logout/")
    assert page.url.endswith("/accounts/logout/")

    page.evaluate("document.body.append(document.createElement('input'))")
    with pytest.raises(AssertionError, match="form element has a label"):
        assert_accessible(page)
