import requests

from tests.county import PASSWORD
from tests.portal.accounts.visits import is_in, try_password

STOPPED = "Too many wrong tries"


def test_typos_stop_only_that_name_at_that_address_and_only_for_five_minutes(county, clock):
    console = try_password("dispatcher").client
    pages = [try_password("Dispatcher", "typo").text for _ in range(110)]
    assert [STOPPED in page for page in pages] == [False] * 5 + [True] * 105
    assert STOPPED in try_password("dispatcher").text
    assert console.get("/board/").status_code == 200
    assert is_in(try_password("supervisor").client)
    assert is_in(try_password("dispatcher", address="192.0.2.9").client)
    clock.set("12:05:01")
    assert is_in(try_password("dispatcher").client)


def test_changing_address_buys_only_twenty_tries_at_the_admin(county):
    pages = [try_password("admin", "typo", address=f"192.0.2.{n}").text for n in range(21)]
    assert [STOPPED in page for page in pages] == [False] * 20 + [True]


def test_two_web_processes_share_the_count_by_the_address_that_the_proxy_saw(
    site, processes, clock
):
    clock.set("2020-01-01 12:00")  # the cache stamps its rows by the real clock
    webs, csrf = [site, processes.web()], "c" * 32

    def send(web, password, forwarded_for):
        return requests.post(
            f"{web.url}/accounts/login/",
            {"login": "admin", "password": password, "csrfmiddlewaretoken": csrf},
            cookies={"csrftoken": csrf},
            headers={"X-Forwarded-For": forwarded_for},
            allow_redirects=False,
        )

    for n in range(5):  # what comes before the proxy's own entry is only the client's claim
        assert STOPPED not in send(webs[n % 2], "typo", f"198.51.100.{n}, 192.0.2.1").text
    assert STOPPED in send(webs[1], PASSWORD, "192.0.2.1").text
    assert send(webs[1], PASSWORD, "192.0.2.2").status_code == 302
