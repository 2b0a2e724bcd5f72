import pytest
from django.db import connection
from django.test import Client
from django.test.utils import CaptureQueriesContext

from portal.accounts.models import User
from portal.journal.models import Entry
from staffing.models import Membership, Submission
from tests.county import at, staff, staffing_of
from tests.staffing.pages.phone import Form, Page


@pytest.fixture
def stranger():
    return Client(enforce_csrf_checks=True)


@pytest.fixture
def link(reminded_at):
    staff("MDC100", "1800-0559", now=at("2027-01-11 17:45"))
    return reminded_at("17:30")[0].private_link


def test_one_tap_reports_as_that_person_and_signs_nobody_in(stranger, link):
    form = Page.open(stranger, link).form("repeat")
    assert "The ECC has it" in form.send().text("outcome") == form.send().text("outcome")
    assert staffing_of("100", at("23:00")).level.name == "Medic"
    entry = Entry.objects.get(kind="staffed", route="link")
    assert entry.user.username == entry.made_by == "officer"
    assert not stranger.cookies
    assert stranger.get("/staffing/?" + link.partition("?")[2]).status_code == 302


@pytest.mark.parametrize("method", ["get", "head"])
def test_opening_it_writes_nothing_and_passes_no_referrer(stranger, link, method):
    with CaptureQueriesContext(connection) as queries:
        response = getattr(stranger, method)(link)
    assert response.status_code == 200
    assert {query["sql"].split()[0] for query in queries} == {"SELECT"}
    assert response["Referrer-Policy"] == "no-referrer"
    assert "no-store" in response["Cache-Control"]


@pytest.mark.parametrize(
    "what_happens",
    [
        lambda clock: clock.set("2027-01-13 06:00"),
        lambda clock: User.objects.filter(username="officer").update(is_active=False),
        lambda clock: User.objects.filter(username="officer").update(role="wall"),
        lambda clock: Membership.objects.filter(user__username="officer").delete(),
    ],
)
def test_it_dies_with_the_shift_or_its_holders_place(stranger, link, clock, caplog, what_happens):
    clock.set("2027-01-13 05:59")
    form = Page.open(stranger, link).form("nobody")
    what_happens(clock)
    assert stranger.get(link).status_code == stranger.post(link, form.data).status_code == 410
    assert not Submission.objects.filter(route="link")
    assert "/staffing/reminder/" in caplog.text
    assert link.partition("=")[2] not in caplog.text


def test_a_damaged_link_says_what_to_do(stranger, link):
    for damaged in (link[:-1], link.replace("key=", "key=1"), "/staffing/reminder/"):
        response = stranger.get(damaged)
        assert response.status_code == 410
        assert "540-555-0100" in response.text


@pytest.mark.parametrize(
    ("level", "hours"),
    [
        ("Medic", "Thu 0600 to Thu 1800"),
        ("Medic", "until Fri 0600"),
        ("No crew", "until 1/20 0600"),
    ],
)
def test_typed_hours_cannot_reach_other_shifts(stranger, link, level, hours):
    page = Page.open(stranger, link)
    assert "Wed day" not in page.text("shift")
    answer = page.form("shift").row("101", level=level, hours=hours).send()
    assert "This link reports only for Tue 12 Jan at 1800" in answer.text("outcome")
    assert not Submission.objects.filter(route="link")


def test_a_24_hour_crew_can_be_reported(stranger, link):
    Page.open(stranger, link).form("shift").row("101", level="Medic", hours="1800-1800").send()
    assert staffing_of("101", at("18:00")).until == at("2027-01-13 18:00")


def test_it_takes_no_other_pages_form_and_shows_no_other_receipt(stranger, link, signed_in):
    others = [
        Page.open(signed_in("outsider")).form("nobody"),
        Page.open(signed_in("officer")).follow("This shift").form("nobody"),
        Page.open(signed_in("officer")).follow("Ambulance 100").form("out"),
    ]
    for form in others:
        answer = Page(stranger, stranger.post(link, Form(stranger, form.element).data))
        assert answer.text("outcome").startswith("Not sent")
    assert not Page.open(stranger, f"{link}&sent={Submission.objects.get().pk}").find("outcome")
