import pytest

from staffing.models import (
    Agency,
    Alias,
    Capability,
    County,
    Level,
    SharedCrew,
    Unit,
    UnitType,
)
from staffing.queries.roster import current_roster
from staffing.rules.updates import EndStaffing
from tests.admin_pages import last_entry
from tests.county import send, staff, station, unit


def row(call_sign):
    return Unit.objects.get(call_sign=call_sign)


def kind(name):
    return UnitType.objects.get(name=name)


def test_a_new_unit_belongs_to_its_stations_agency(pages):
    typed = {"call_sign": "E2", "type": kind("Engine").pk}
    assert "has no agency" in pages.refusal(Unit, station=station("X9").pk, **typed)
    pages.save(Unit, station=station("R2").pk, **typed)
    assert current_roster().agencies[unit("E2").agency_id].name == "Valley Rescue"


def test_an_agency_is_retired_from_its_units_up_and_restored_from_the_top_down(pages):
    agency = Agency.objects.get(name="Ridge Rescue")
    assert "still has units in use: 100 and 101" in pages.act("retire", agency)
    assert "still has units in use: 100 and 101" in pages.refusal(station("R1"), retired="on")
    assert "Retired 2 units." in pages.act("retire", row("100"), row("101"))
    assert "still has stations in use: Rescue 1" in pages.act("retire", agency)
    pages.act("retire", station("R1"))
    pages.act("retire", agency)
    assert last_entry().text == "Retired agency “Ridge Rescue”."
    assert agency.pk not in current_roster().agencies
    assert "Rescue 1, which is retired" in pages.act("restore", row("100"))
    for thing in (agency, station("R1"), row("100")):
        pages.act("restore", thing)
    assert [one.call_sign for one in current_roster().units_of(agency.pk)] == ["100"]


def test_a_starter_capability_keeps_its_code_and_cannot_be_deleted(pages):
    transport = Capability.objects.get(code="transport")
    transport.unit_types.clear()
    pages.save(transport, code="ambulance")
    assert "transport" in current_roster().capabilities
    assert pages.delete(transport) == 403
    pages.save(Capability, code="boat", name="Boat")
    assert pages.delete(Capability.objects.get(code="boat")) == 302


@pytest.mark.parametrize("change", [{"name": "bls"}, {"code": "Res cue"}, {"also_typed": "x, RES"}])
def test_no_spelling_means_two_levels(pages, change):
    assert "already means Rescue" in pages.refusal(Level.objects.get(code="MDC"), **change)


def test_the_last_level_cannot_be_retired(pages):
    assert "only level left" in pages.act("retire", *Level.objects.all())
    assert len(current_roster().offered_levels) == 4


def test_an_alias_is_never_another_units_call_sign(pages):
    assert "call sign" in pages.refusal(Alias, unit=row("L11").pk, name="e 11")
    assert "call sign" in pages.refusal(row("L11"), aliases__0__name="e11")
    new = {"call_sign": "E2", "type": kind("Engine").pk, "station": station("R2").pk}
    assert "call sign" in pages.refusal(Unit, aliases__0__name="e11", **new)
    assert "alias of unit E1107" in pages.refusal(row("L11"), call_sign="wagon1107")


def test_a_crew_is_shared_at_one_station(pages):
    crew = SharedCrew.objects.get()
    assert "is not at Rescue 1" in pages.refusal(row("100"), shared_crew=crew.pk)
    assert "is not at Rescue 1" in pages.refusal(row("E1107"), station=station("R1").pk)
    assert "not Rescue 1" in pages.refusal(crew, station=station("R1").pk)
    second = {"station": station("7").pk, "name": "Second", "units": [row("E1107").pk]}
    assert "already shares" in pages.refusal(SharedCrew, **second)
    pages.save(crew, units=[row("E1107").pk])
    assert unit("M1107").shared_crew_id is None
    assert "units from “E1107, M1107” to “E1107”" in last_entry().text


def test_a_staffed_unit_cannot_start_or_stop_being_staffed_by_level(pages):
    staff("E11", "until 1800")
    assert "End that staffing" in pages.refusal(row("E11"), type=kind("Ambulance").pk)
    assert "for E11" in pages.refusal(kind("Engine"), has_levels="on")
    pages.save(row("E11"), type=kind("Quint").pk)
    send(EndStaffing(unit("E11").id))
    pages.save(row("E11"), type=kind("Ambulance").pk)
    assert unit("E11").has_levels


def test_county_settings_are_checked_and_reach_the_clock(pages):
    county = County.objects.get()
    assert "24-hour times" in pages.refusal(county, shift_starts="6am")
    pages.save(county, time_zone="America/Chicago", shift_starts="0700")
    assert current_roster().clock.zone.key == "America/Chicago"
    assert pages.delete(county) == 403
