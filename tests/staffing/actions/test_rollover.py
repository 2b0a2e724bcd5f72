from datetime import timedelta
from itertools import pairwise

import pytest
from django.utils import timezone

from portal.journal.models import Entry
from staffing.actions.rollover import roll_over
from staffing.models import Agency, County, Report, ShiftRecord
from staffing.rules.periods import Period
from staffing.rules.updates import NoCrew, Withdraw
from tests.county import SYSTEM, add_station, at, editing_setup, send, staff, unit

pytestmark = pytest.mark.usefixtures("county")

DUSK, DAWN = "2027-01-12 18:00", "2027-01-13 06:00"


@pytest.fixture
def roll_at(clock):
    def roll(when):
        clock.set(when)
        roll_over(by=SYSTEM, now=timezone.now())

    return roll


def closed(agency="Ridge Rescue"):
    records = ShiftRecord.objects.filter(agency__name=agency).order_by("starts")
    return list(records.values_list("starts", "ends"))


def night(agency="Ridge Rescue"):
    record = ShiftRecord.objects.get(agency__name=agency, starts=at(DUSK))
    return record.outcome, record.reported_at


def withdraw_latest():
    report = Report.objects.latest("pk")
    send(Withdraw(unit_id=report.unit_id, report_id=report.pk))


def test_the_night_closes_at_0600_and_not_at_0559_and_only_once(roll_at):
    roll_at("2027-01-13 05:59")
    assert closed() == []  # nor the day shift, which was under way when the county was set up
    for when in (DAWN, DAWN, "2027-01-13 06:01"):
        roll_at(when)
        assert closed() == [(at(DUSK), at(DAWN))]
        assert Entry.objects.filter(kind="shift closed").count() == 1


def test_each_agency_is_on_time_late_or_not_reported(clock, roll_at):
    clock.set("17:59")
    send(NoCrew(unit("E11").id, Period(at(DUSK), at(DAWN))))
    clock.set("18:00")
    staff("MDC100", "1800-0559")
    clock.set("18:01")
    staff("MDC200", "1800-0559")
    roll_at(DAWN)

    assert night("Ridge Fire") == ("on time", at("17:59"))
    assert night("Ridge Rescue") == ("on time", at("18:00"))
    assert night("Valley Rescue") == ("late", at("18:01"))
    assert night("Mill Fire") == ("not reported", None)
    assert Entry.objects.get(kind="shift closed").text == (
        "Night shift closed, Tue 12 Jan at 1800 to Wed 13 Jan at 0600. "
        "On time: 2 of 4. Late: Valley Rescue. Not reported: Mill Fire."
    )


def test_a_withdrawn_report_does_not_count(clock, roll_at):
    clock.set("17:00")
    staff("MDC100", "1800-0559")
    clock.set("17:10")
    withdraw_latest()
    staff("MDC200", "1800-0559")
    clock.set("17:20")
    withdraw_latest()
    clock.set("19:00")
    staff("MDC200", "until 0600")
    roll_at(DAWN)

    assert night("Ridge Rescue") == ("not reported", None)
    assert night("Valley Rescue") == ("late", at("19:00"))


def test_a_crew_that_went_home_early_still_reported(clock, roll_at):
    staff("MDC100", "1800-0559")
    clock.set("22:00")
    withdraw_latest()
    roll_at(DAWN)
    assert night() == ("on time", at("12:00"))


def test_a_report_that_was_wholly_replaced_still_gives_the_time_of_first_reporting(clock, roll_at):
    staff("MDC100", "2000-0559")
    clock.set("18:30")
    staff("RES100", "1900-0559")
    roll_at(DAWN)
    assert night() == ("on time", at("12:00"))


def test_the_tail_of_the_day_crew_is_no_report_for_the_night(roll_at):
    staff("MDC100", "until 1900")
    roll_at(DAWN)
    assert night() == ("not reported", None)


def test_downtime_is_caught_up_but_only_for_agencies_that_were_there(clock, roll_at):
    with editing_setup():
        Agency.objects.filter(name="Mill Fire").update(retired=True)
    clock.set("2027-01-14 17:00")
    add_station("N1", agency="New Rescue")
    roll_at("2027-01-15 06:30")

    assert [end - start for start, end in closed()] == 5 * [timedelta(hours=12)]
    assert closed("New Rescue") == [(at("2027-01-14 18:00"), at("2027-01-15 06:00"))]
    assert closed("Mill Fire") == []
    assert not ShiftRecord.objects.get(agency__name="New Rescue").expected  # it has no units


def test_a_county_with_no_agencies_has_no_shifts_to_close(roll_at):
    with editing_setup():
        Agency.objects.update(retired=True)
    roll_at("2027-02-01 06:00")
    assert not Entry.objects.filter(kind="shift closed").exists()


@pytest.mark.parametrize(
    ("eve", "morning", "hours"),
    [("2027-03-13", "2027-03-14", 11), ("2027-11-06", "2027-11-07", 13)],
)
def test_the_nights_when_the_clocks_change_close_by_the_wall_clock(roll_at, eve, morning, hours):
    Agency.objects.update(added_at=at(f"{eve} 12:00"))
    roll_at(f"{morning} 05:59")
    assert closed() == []
    for minute in ("06:00", "06:01"):
        roll_at(f"{morning} {minute}")
        assert closed() == [(at(f"{eve} 18:00"), at(f"{eve} 18:00") + timedelta(hours=hours))]


@pytest.mark.parametrize(
    "change",
    [{"shift_starts": "0700"}, {"shift_starts": "0500, 1700"}, {"time_zone": "America/Chicago"}],
)
def test_a_change_of_shift_starts_closes_every_hour_exactly_once(roll_at, change):
    roll_at("2027-01-13 10:00")
    with editing_setup():
        County.objects.update(**change)
    roll_at("2027-01-15 12:00")

    assert closed()[0] == (at(DUSK), at(DAWN))
    assert all(end == start for (_, end), (start, _) in pairwise(closed()))
    assert closed()[-1][1] in (at("2027-01-15 05:00"), at("2027-01-15 07:00"))
