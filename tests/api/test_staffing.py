import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.utils import timezone

from portal.journal.models import Entry
from staffing.actions.acknowledging import acknowledge_change
from staffing.models import Submission
from staffing.rules.updates import BackInService, EndStaffing, OutOfService
from tests.api.programs import DAY, MEDIC_100, fault, ok
from tests.county import SYSTEM, at, send, staff, staffing_of, unit
from tests.staffing.schedules.shorthand import schedule

OUT = {"unit": "100", "state": "out of service", "reason": "brakes"}
BACK = {"unit": "100", "state": "in service"}
ENDED = {"unit": "100", "state": "ended"}
GAP = {"unit": "100", "state": "no crew", "hours": "1600-1800", "date": "2027-01-12"}


def test_a_report_is_credited_to_the_token_and_waits_for_the_ecc(feed):
    (result,) = feed.report(MEDIC_100)
    assert (result["result"], result["ecc"]["state"]) == ("saved", "waiting")
    assert Entry.objects.values_list("made_by", "route").last() == ("Ridge scheduler", "api")
    acknowledge_change(by=SYSTEM, submission_id=Submission.objects.get().pk, now=timezone.now())
    seen = {"state": "seen", "seen_at": "2027-01-12T17:00:00Z"}
    assert feed.report(MEDIC_100)[0]["ecc"] == seen
    assert ok(feed.get("staffing"))["items"][0]["ecc"] == seen


def test_a_short_crew_under_an_alias_is_saved_with_a_caution(cad):
    (result,) = cad.report({"unit": "wagon 1107", "crew": {"total": 2}, **DAY})
    assert (result["unit"], result["ecc"]["state"]) == ("E1107", "waiting")
    assert "needs a crew of 3, has 2" in result["cautions"][0]
    assert ok(cad.get("staffing", agency="mill fire"))["items"][0]["state"] == "understaffed"


@pytest.mark.parametrize(
    ("report", "field"),
    [
        ({"unit": "999", **DAY}, "unit"),
        ({"unit": "200", **DAY}, "level"),
        ({"unit": "200", "level": "Wizard", **DAY}, "level"),
        ({"unit": "E11", "level": "Medic", **DAY}, "level"),
        ({"unit": "E11"}, "ends"),
        ({"unit": "E11", "hours": "6-6"}, "hours"),
        ({"unit": "E11", "hours": "0600-1800", **DAY}, "hours"),
        ({"unit": "E11", "ends": "2027-01-12T18:00"}, "ends"),
        ({"unit": "E11", "ends": 1799794800}, "ends"),
        ({"unit": "E11", "ends": "9999-12-31T23:59-12:00"}, "ends"),
        ({"unit": "E11", "ends": "2027-02-12T18:00Z"}, "ends"),
        ({"unit": "E11", "starts": "2027-01-12T06:00Z", "ends": "2027-01-11T18:00Z"}, "ends"),
        ({"unit": "E11", "crew": {"total": True}, **DAY}, "crew.total"),
        ({"unit": "E11", "crew": {"total": 1, "emts": 2}, **DAY}, "crew"),
        ({"unit": "E11", "staffed": False, **DAY}, "staffed"),
        ({"unit": "E11", "state": "out of service", "hours": "0600-1800"}, "hours"),
        ({"unit": "E11", "state": "out of service", "reason": "a\x00b"}, "reason"),
    ],
)
def test_one_bad_report_is_named_and_nothing_is_saved_for_any_agency(cad, report, field):
    response = cad.post("staffing", {"reports": [MEDIC_100, report]})
    assert fault(response) == (422, f"reports[1].{field}")
    assert not Submission.objects.exists()


@pytest.mark.parametrize(
    "batch",
    [
        [MEDIC_100],
        [{"unit": "MDC100", "hours": "until 1800"}],
        [{"unit": "MDC100", "ends": DAY["ends"]}],
        [MEDIC_100, GAP],
        [MEDIC_100, GAP, MEDIC_100],
        [MEDIC_100, ENDED],
        [BACK, MEDIC_100],
        [OUT, OUT],
        [OUT, BACK],
    ],
)
def test_a_resend_writes_nothing(feed, clock, batch):
    assert "saved" in feed.results(*batch)
    clock.set("12:00:59")
    with CaptureQueriesContext(connection) as queries:
        results = feed.report(*batch)
    assert {(one["result"], one["overruled"]) for one in results} == {("unchanged", False)}
    assert not [q for q in queries if q["sql"].startswith(("INSERT", "UPDATE", "DELETE"))]


def test_a_resend_does_not_undo_a_person_but_news_or_an_override_does(feed, clock):
    staff("MDC100", "0600-1800")
    assert feed.results(MEDIC_100) == ["unchanged"]
    clock.set("14:00")
    send(EndStaffing(unit("100").id))
    result, _ = feed.report(MEDIC_100, {**MEDIC_100, "unit": "101"})
    assert (result["result"], result["overruled"]) == ("unchanged", True)
    assert feed.results(MEDIC_100, GAP) == ["unchanged", "unchanged"]
    assert staffing_of("100").state == "no crew"
    assert feed.results({**MEDIC_100, "override": True}) == ["saved"]
    assert staffing_of("100").state == "staffed"


def test_a_resend_does_not_undo_a_persons_word_on_service(feed):
    assert feed.results(BACK) == ["unchanged"]
    send(OutOfService(unit("100").id))
    assert feed.report(BACK)[0]["overruled"]
    assert staffing_of("100").state == "out of service"
    send(BackInService(unit("100").id))
    assert feed.results(OUT) == ["saved"]


@pytest.mark.parametrize(
    "between",
    [
        [{**MEDIC_100, "level": "Trauma"}],
        [{**MEDIC_100, "ends": "2027-01-12T13:00-05:00"}],
        [ENDED],
        [MEDIC_100, GAP],
    ],
)
def test_a_feed_can_go_back_to_what_it_said_before(feed, clock, between):
    feed.report(MEDIC_100)
    feed.report(*between)
    clock.set("14:00")
    assert feed.results(MEDIC_100) == ["saved"]
    assert staffing_of("100").until == at("18:00")


def test_hours_that_are_over_are_skipped_and_the_rest_saved(feed, clock):
    clock.set("18:00")
    dated = {"unit": "MDC100", "hours": "0600-1800", "date": "2027-01-12"}
    no_start = {"unit": "MDC100", "ends": DAY["ends"]}
    night = {"unit": "MDC101", "hours": "1800-0559"}
    assert feed.results(MEDIC_100, dated, no_start, night) == [*["skipped"] * 3, "saved"]


@pytest.mark.parametrize("hours", ["0600-1800", "until 1800", "until 1400"])
def test_typed_hours_that_run_out_do_not_become_tomorrows(feed, clock, hours):
    report = {"unit": "MDC100", "hours": hours}
    clock.set("06:00")
    feed.report(report)
    clock.set("18:01")
    assert feed.results(report) == ["skipped"]
    assert ok(feed.get("staffing"))["items"] == []
    clock.set("2027-01-13 06:00")
    assert feed.results(report) == ["saved"]


def test_a_feed_confirms_a_scheduled_crew_without_troubling_the_ecc(feed):
    def scheduled():
        report = ok(feed.get("staffing"))["items"][0]
        return report["scheduled"], ok(feed.get("units/100"))["scheduled"]

    schedule("MDC100")
    assert scheduled() == (True, True)
    confirmed = {**MEDIC_100, "ends": ok(feed.get("staffing"))["items"][0]["ends"]}
    (result,) = feed.report(confirmed)
    assert (result["result"], result["ecc"]["state"]) == ("saved", "not needed")
    assert scheduled() == (False, False)
    assert feed.results(confirmed) == ["unchanged"]
