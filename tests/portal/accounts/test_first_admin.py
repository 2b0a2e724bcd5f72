import os
from concurrent.futures import ThreadPoolExecutor
from threading import Barrier

import pytest
from django.db import connection
from django.test import Client

from portal.accounts.first_admin import first_admin_path
from portal.accounts.models import User
from portal.journal.models import Entry
from portal.management.commands.serve import Command as Serve
from tests.county import PASSWORD

pytestmark = pytest.mark.usefixtures("clock")


def follow(path, username="first", password=PASSWORD, client=None):
    typed = {"username": username, "password1": password, "password2": password}
    return (client or Client()).post(path, typed)


def test_the_link_makes_an_admin_and_signs_them_in(db, client):
    path = first_admin_path()
    assert "Make the first admin" in client.get(path).text
    assert follow(path, client=client).url == "/setup/"
    assert client.get("/admin/").status_code == 200
    assert first_admin_path() is None
    assert [entry.kind for entry in Entry.objects.order_by("pk")] == ["first-admin", "signed-in"]


def test_a_used_link_stays_dead_when_its_admin_is_disabled_but_a_new_one_works(db):
    path = first_admin_path()
    follow(path)
    assert follow(path, "second").status_code == 410
    User.objects.update(is_active=False)
    assert follow(path, "second").status_code == 410
    assert follow(first_admin_path(), "second").status_code == 302


def test_a_link_lasts_a_day(db, client, clock):
    path = first_admin_path()
    clock.set("2027-01-13 11:59")
    assert client.get(path).status_code == 200
    clock.set("2027-01-13 12:01")
    assert "Restart NextDue" in follow(path).text


def test_a_link_that_was_cut_short_makes_nobody(db):
    assert follow(first_admin_path()[:-4] + "/").status_code == 410
    assert not User.objects.exists()


def test_a_weak_password_does_not_use_up_the_link(db):
    path = first_admin_path()
    assert "too common" in follow(path, password="password123").text
    assert follow(path).status_code == 302


def test_two_people_on_one_link_make_one_admin(transactional_db, monkeypatch):
    path, both_checked = first_admin_path(), Barrier(2, timeout=20)
    set_password = User.set_password

    def meet_before_the_lock(user, password):
        both_checked.wait()
        set_password(user, password)

    def race(username):
        try:
            return follow(path, username).status_code
        finally:
            connection.close()

    monkeypatch.setattr(User, "set_password", meet_before_the_lock)
    with ThreadPoolExecutor(2) as pool:
        assert sorted(pool.map(race, ["one", "two"])) == [302, 410]
    assert User.objects.count() == 1


@pytest.mark.parametrize(
    ("output", "url", "site_url", "journal", "is_printed"),
    [
        (os.openpty, "http://192.0.2.1:8000", "", "", True),
        (os.pipe, "http://127.0.0.1:8000", "", "", True),
        (os.pipe, "http://192.0.2.1:8000", "", "", False),
        (os.pipe, "http://127.0.0.1:8000", "http://nextdue.example.org", "", False),
        (os.pipe, "http://127.0.0.1:8000", "", "8:1234", False),
    ],
    ids=["terminal", "script", "container", "behind a proxy", "journald"],
)
def test_the_link_is_printed_for_a_person_or_a_local_script_and_kept_out_of_a_log(
    db, settings, tmp_path, monkeypatch, output, url, site_url, journal, is_printed
):
    monkeypatch.setenv("JOURNAL_STREAM", journal)
    settings.DATA_DIR, settings.SITE_URL = tmp_path, site_url
    reading, writing = output()
    link, file = url + first_admin_path(), tmp_path / "first-admin-link"
    with os.fdopen(reading) as reader, os.fdopen(writing, "w") as writer:
        Serve(stdout=writer).welcome(url)
        said = "".join(reader.readline() for _ in range(3))
        assert (link in said, file.exists()) == (is_printed, not is_printed)
        if not is_printed:
            assert str(file) in said
            assert (file.read_text(), file.stat().st_mode & 0o777) == (f"{link}\n", 0o600)
            follow(link)
            Serve(stdout=writer).welcome(url)
            assert not file.exists()
