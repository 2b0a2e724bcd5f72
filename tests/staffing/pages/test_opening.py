import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from staffing.models import Submission
from tests.county import add_unit, add_user, staff, unit
from tests.staffing.pages.phone import Page, attributes


@pytest.mark.parametrize(
    ("time", "shift"),
    [
        ("15:59", "Tue 12 Jan from 0600 to 1800"),
        ("16:00", "Tue 12 Jan at 1800 to Wed 13 Jan at 0600"),
    ],
)
def test_it_opens_on_the_coming_shift_from_two_hours_before(opens, clock, time, shift):
    clock.set(time)
    page = opens()
    assert page.text().startswith("Ridge Rescue")
    assert page.text("standing") == f"Not reported yet. {shift}"


def test_someone_in_two_agencies_can_switch_and_it_is_remembered(county, signed_in):
    add_user("both", "officer", ["Ridge Rescue", "Valley Rescue"])
    client = signed_in("both")
    client.get(f"/staffing/?agency={unit('200').agency_id}")
    assert Page.open(client).text().startswith("Valley Rescue Switch")


def test_a_dispatcher_can_report_for_any_agency(county, signed_in):
    page = Page.open(signed_in("dispatcher"), f"/staffing/?agency={unit('200').agency_id}")
    page.form("shift").row("200", level="Medic").send()
    assert Submission.objects.get().made_by == "dispatcher"


def test_an_officer_with_no_agency_is_told_what_to_do(county, signed_in):
    add_user("new", "officer")
    assert "admin to add you" in Page.open(signed_in("new")).text()


@pytest.mark.parametrize("username", ["outsider", "wall"])
def test_no_view_is_open_to_anyone_outside_the_agency(opens, signed_in, username):
    data = opens().form("nobody").data
    client, agency_id = signed_in(username), unit("100").agency_id
    agency, one = f"/staffing/agencies/{agency_id}/", f"/staffing/units/{unit('100').id}/"
    for path in (f"/staffing/?agency={agency_id}", agency, f"{agency}status/", one):
        assert client.get(path).status_code == 403
    for path in (agency, f"{agency}preview/", one):
        assert client.post(path, data).status_code == 403
    assert not Submission.objects.exists()


def test_another_agencys_receipt_and_timeline_stay_hidden(county, signed_in):
    sent = staff("MDC200", "until 1800")
    client, agency = signed_in("officer"), f"/staffing/agencies/{unit('100').agency_id}/"
    assert "Medic 200" not in client.get(f"{agency}?sent={sent.pk}").text
    assert "Medic until" not in client.get(f"{agency}status/?unit={unit('200').id}").text


@pytest.mark.parametrize("shift", ["20270101T1100Z", "20280101T1100Z", "99991231T2359Z", "x"])
def test_a_shift_that_cannot_be_reported_opens_the_likely_one(county, signed_in, shift):
    page = Page.open(signed_in("officer"), f"/staffing/?shift={shift}&sent=²")
    assert "Tue 12 Jan from 0600 to 1800" in page.text("standing")


def test_pages_are_never_cached(county, signed_in):
    agency = f"/staffing/agencies/{unit('100').agency_id}/"
    for path in ("/staffing/", agency, f"{agency}status/", f"/staffing/units/{unit('100').id}/"):
        assert "no-store" in signed_in("officer").get(path)["Cache-Control"]


def test_the_query_count_does_not_grow_with_the_agency(county, signed_in):
    client = signed_in("officer")

    def queries():
        client.get("/staffing/")
        with CaptureQueriesContext(connection) as captured:
            client.get("/staffing/")
        return len(captured)

    few = queries()
    for number in range(110, 125):
        add_unit(str(number), "R1", "Ambulance")
        staff(f"MDC{number}", "until 1800")
    assert queries() == few


def test_a_poll_is_empty_until_a_report_comes_or_time_moves_on(
    opens, clock, django_assert_max_num_queries
):
    page = opens()
    block = page.find("status")
    url = f"{attributes(block)['hx-get']}&version={attributes(block.children[0])['value']}"
    clock.set("12:00:09")
    with django_assert_max_num_queries(4):
        quiet = page.client.get(url)
    assert (quiet.status_code, quiet["Heard-At"]) == (204, "1200:09")

    staff("MDC100", "until 1800")
    changed = page.client.get(url).text
    assert "Medic until 1800" in changed
    assert "after you opened this page" in changed


def test_a_poll_shows_what_only_the_clock_changed(opens, clock):
    staff("MDC100", "until 1800")
    page = opens()
    block = page.find("status")
    url = f"{attributes(block)['hx-get']}&version={attributes(block.children[0])['value']}"
    clock.set("18:00")
    later = page.client.get(url).text
    assert "This shift is over" in later
    assert "Medic until" not in later
