import csv
import io
from datetime import time

import pytest
from hypothesis import example, given, seed, settings
from hypothesis import strategies as st

from dispatchboard.models import Box, CallType
from dispatchboard.spreadsheets.kinds import KINDS
from portal.accounts.models import User
from staffing.models import (
    Agency,
    Capability,
    County,
    Level,
    SharedCrew,
    Station,
    Unit,
    UnitType,
)
from tests.calls import use_rules
from tests.county import add_box, add_station, add_unit, build_county
from tests.dispatchboard.spreadsheets.samples import (
    every_field,
    exported,
    load,
    setup_fields,
    undone,
)

pytestmark = pytest.mark.django_db

AWKWARD = st.text("=+-@'\",;|/ .0é火E", min_size=1, max_size=8).map(str.strip).filter(bool)


def build_with(text):
    """Every field away from its default, and `text` wherever text goes."""
    build_county()
    County.objects.update(name=text, time_zone="America/Denver", shift_starts="0700")
    County.objects.update(lead_minutes=0, longest_report_hours=48, furthest_ahead_days=3)
    Level.objects.filter(code="SQD").update(name=text, also_typed=text, retired=True, min_emts=1)
    Level.objects.create(name="Critical", code="CCT", rank=0, min_paramedics=2, transports=False)
    own = Capability.objects.create(code=text, name=text, due_order="ems", on_board=True)
    kind = UnitType.objects.create(name=text, has_levels=True, min_crew=4)
    kind.capabilities.add(own)
    station = add_station(f"{text}S", text, text)
    add_station("MCF/7")
    add_unit(f"{text}1", station.code, text, aliases=[text, "Wagon, old"])
    Agency.objects.filter(name=text).update(phone=text, expected_to_report=False, retired=True)
    Station.objects.filter(code="R2").update(phone="+1 540 555 0101", retired=True, agency=None)
    crew = SharedCrew.objects.create(station=station, name=text, crews=2, retired=True)
    station.units.update(
        shared_crew=crew, retired=True, agency=Agency.objects.get(name="Mill Fire")
    )
    Unit.objects.get(call_sign="E11").extra_capabilities.set(Capability.objects.all())
    add_box("0900", "MCF/7 7", ems="R2 R1 7", fire="F1", chief="7 F1")
    add_box("900", "7")
    add_box(f"{text}1", "").places.create(position=1, station=station)
    empty = add_box("0901", "")
    empty.name, empty.retired = text, True
    empty.save()
    Agency.objects.filter(name="Mill Fire").update(career=True)
    first, second = Station.objects.filter(code__in=["7", "R1"])
    Box.objects.filter(number="0701").update(dual_first=first, dual_second=second)
    CallType.objects.filter(code="SP").update(name="Illness", is_example=True)
    added = CallType.objects.create(name=text, kind="crash", mode="all code 3", retired=True)
    added.needs.create(capability=own, count=3, lowest_level=Level.objects.get(code="CCT"))
    added.needs.create(capability=Capability.objects.get(code="chief"), position=2)
    Level.objects.filter(code="TRM").update(name="Advanced", code="AEMT")
    UnitType.objects.filter(name="Ladder").update(name="Truck")
    UnitType.objects.filter(name="Quint").update(name="QUINT")
    renamed, retired = CallType.objects.filter(is_example=False).exclude(pk=added.pk)[:2]
    CallType.objects.filter(pk=renamed.pk).update(name="Renamed", code="NEW")
    CallType.objects.filter(pk=retired.pk).update(retired=True)
    person = User.objects.create(username="-a@b", name=text, role="chief", is_active=False)
    person.memberships.create(agency=Agency.objects.get(name=text))
    use_rules("franklin", career_phrase=text, career_starts=time(0), career_weekends=False)


@seed(1)
@settings(max_examples=10)
@given(AWKWARD)
@example("=1+1")
@example("'=1")
@example('="0"')
@example("E")
@example("1-Jan")
@example("#N/A")
@example("Total")
@example("9.0")
def test_an_export_imports_into_an_empty_install_with_every_field_the_same(text):
    with undone():
        build_with(text)
        files, original = exported(), every_field()
        assert not load(**files).has_work
    with undone():
        load(**files)
        assert every_field() == original
    for content in files.values():
        for row in csv.reader(io.StringIO(content.decode("utf-8-sig"))):
            assert not any(cell.startswith(("=", "+", "-", "@")) for cell in row)


def test_a_deleted_starter_is_retired_in_an_empty_install_and_kept_in_any_other():
    with undone():
        Level.objects.filter(code="SQD").delete()
        files = exported()
    with undone():
        load(**files)
        assert Level.objects.get(code="SQD").retired
    build_county()
    load(**files)
    assert not Level.objects.get(code="SQD").retired


@pytest.mark.parametrize("kind", KINDS, ids=lambda kind: kind.plural)
def test_every_field_of_the_setup_has_a_column(kind):
    assert setup_fields(kind.model) <= {column.field for column in kind.columns}
