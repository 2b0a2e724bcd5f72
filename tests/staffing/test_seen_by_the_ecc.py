import pytest

from portal.accounts.models import User
from staffing.models import Submission
from staffing.rules.updates import EndStaffing, OutOfService
from tests.county import send, staff, unit
from tests.dispatchboard.board.reading import words


@pytest.fixture
def officer(county):
    return User.objects.get(username="officer").as_actor()


def test_a_change_waits_on_the_board_and_the_officer_is_told_to_phone_until_it_is_seen(
    officer, signed_in, clock
):
    phone, ecc = signed_in("officer"), signed_in("dispatcher")
    change = staff("MDC100", "until 1800", by=officer)
    clock.set("12:01:59")
    assert "Waiting for a dispatcher" in words(phone.get("/staffing/"))
    clock.set("12:02")
    assert "Phone the ECC on 540-555-0100" in words(phone.get("/staffing/"))
    clock.set("19:12")
    assert "Changed at 1200 by officer" in words(ecc.get("/board/"))
    assert "1 staffing change to see" in words(ecc.get("/board/"))

    url = f"/board/changes/{change.pk}/seen/"
    assert phone.post(url).status_code == 403
    ecc.post(url)
    clock.set("19:15")
    signed_in("supervisor").post(url)
    assert "Seen by ECC at 1912" in words(phone.get("/staffing/"))
    assert "Changed at" not in words(ecc.get("/board/"))


@pytest.mark.parametrize(
    ("name", "hours", "waits"),
    [
        ("MDC100", "0600-1759", False),
        ("MDC100", "1800-0559", False),
        ("RES100", "0600-1759", True),
        ("MDC100", "until 1500", True),
        ("MDC100", "until 2000", True),
        ("MDC101", "1700-2000", True),
    ],
)
def test_only_news_about_the_shift_under_way_has_to_be_seen(officer, name, hours, waits):
    staff("MDC100", "0600-1759")
    assert staff(name, hours, by=officer).is_mid_shift is waits


def test_ending_early_and_going_out_of_service_have_to_be_seen(officer):
    staff("MDC100", "0600-1759")
    assert send(EndStaffing(unit("100").id), by=officer).is_mid_shift
    assert not send(EndStaffing(unit("100").id), by=officer).is_mid_shift
    assert send(OutOfService(unit("101").id), by=officer).is_mid_shift


def test_a_line_that_a_dispatcher_takes_needs_no_acknowledgement(county, signed_in):
    signed_in("dispatcher").post("/board/line/", {"line": "MDC100 until 1800"})
    assert not Submission.objects.get().is_mid_shift
