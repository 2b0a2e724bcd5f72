import pytest
from django.utils import timezone

from portal.journal.models import Entry
from staffing.actions import expiry
from staffing.models import Report, Unit
from staffing.rules.periods import Period
from staffing.rules.updates import NoCrew, Withdraw
from tests.county import SYSTEM, at, editing_setup, send, staff, unit

pytestmark = pytest.mark.usefixtures("county")


@pytest.fixture
def ran_out_by(clock):
    def run(when):
        clock.set(when)
        expiry.record_expiries(by=SYSTEM, now=timezone.now())
        return [entry.text for entry in Entry.objects.filter(kind="ran out").order_by("pk")]

    return run


@pytest.mark.parametrize(
    ("eve", "morning", "day"),
    [
        ("2027-01-12", "2027-01-13", "Wed 13 Jan"),
        ("2027-03-13", "2027-03-14", "Sun 14 Mar"),
        ("2027-11-06", "2027-11-07", "Sun 7 Nov"),
    ],
)
def test_a_night_report_runs_out_once_at_0600_and_not_at_0559(clock, ran_out_by, eve, morning, day):
    clock.set(f"{eve} 17:00")
    staff("MDC100", "1800-0559")
    assert ran_out_by(f"{morning} 05:59") == []
    for minute in ("06:00", "06:00", "06:01"):
        assert ran_out_by(f"{morning} {minute}") == [
            f"The report for Medic 100 ran out {day} at 0600."
        ]


def test_only_a_staffed_report_that_lasted_to_its_end_runs_out(clock, ran_out_by):
    staff("MDC100", "until 1800")
    ended_early = staff("MDC200", "until 1800").reports.get()
    send(NoCrew(unit("E11").id, Period(at("12:00"), at("18:00"))))
    clock.set("13:00")
    staff("RES100", "until 1500")
    send(Withdraw(unit_id=ended_early.unit_id, report_id=ended_early.pk))

    assert ran_out_by("18:00") == ["The report for Rescue 100 ran out Tue 12 Jan at 1500."]
    assert not Report.objects.filter(closed_at=None).exists()


def test_downtime_is_caught_up_in_order_even_for_a_retired_unit(ran_out_by, monkeypatch):
    monkeypatch.setattr(expiry, "_BATCH", 2)
    for name, until in [("E11", "1700"), ("L11", "1500"), ("BC1", "1600")]:
        staff(name, f"until {until}")
    with editing_setup():
        Unit.objects.filter(call_sign="L11").update(retired=True)

    assert ran_out_by("2027-01-20 12:00") == [
        "The report for L11 ran out Tue 12 Jan at 1500.",
        "The report for BC1 ran out Tue 12 Jan at 1600.",
        "The report for E11 ran out Tue 12 Jan at 1700.",
    ]
