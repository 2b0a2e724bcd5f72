"""Set up the county that a drill describes, or its changes to a copy of the real one."""

from collections import Counter
from datetime import datetime
from typing import TypeVar

from django.db.models import Model

from dispatchboard.actions.boxes import write_due_orders
from dispatchboard.calls.rules.changes import MOST_NEEDS, MOST_OF_A_NEED
from dispatchboard.calls.rules.presets import PRESETS
from dispatchboard.drills.rules_table import overridden
from dispatchboard.drills.script import BoxRow, CallTypeRow, Script, SharedCrewRow, UnitRow
from dispatchboard.drills.tables import at_fault, unknown
from dispatchboard.drills.tabletop import DISPATCHER
from dispatchboard.models import Box, CallType, CallTypeNeed, DispatchRules
from portal.journal.actions import changing_setup
from portal.refusals import Refused
from portal.wording import listed
from staffing.models import (
    Agency,
    Capability,
    County,
    DueOrder,
    Level,
    SharedCrew,
    Station,
    Unit,
    UnitType,
)
from staffing.rules.roster import name_key

M = TypeVar("M", bound=Model)


def build(script: Script, *, on_a_copy: bool, now: datetime) -> None:
    with changing_setup(DISPATCHER, now) as change:
        change.record("drill", "Set up the county for a drill.")
        if on_a_copy:
            _make_way(script)
        else:
            _build_roster(script)
        for place, box in script.boxes.items():
            with at_fault(place):
                _add_box(box)
        for place, call_type in script.call_types.items():
            with at_fault(place):
                _add_call_type(call_type)
        policy = PRESETS[script.policy] if script.policy else DispatchRules.objects.get().policy
        with at_fault("[rules]"):
            overridden(policy, script.rules).save()


def _make_way(script: Script) -> None:
    """The drill's boxes and call types replace the county's own of the same name."""
    if script.units or script.shared_crews or script.time_zone:
        raise Refused(
            "This drill is played on the county's own roster, "
            "so leave out units, shared_crews and time_zone."
        )
    boxes = {name_key(row.box) for row in script.boxes.values()}
    types = {name_key(row.name) for row in script.call_types.values()}
    for replaced in (
        *(box for box in Box.objects.all() if name_key(box.number) in boxes),
        *(one for one in CallType.objects.all() if name_key(one.name) in types),
    ):
        replaced.delete()


def _build_roster(script: Script) -> None:
    if script.policy is None:
        raise Refused(
            f"“policy” is missing. Give {listed(PRESETS, 'or')}, "
            "or use --county to play the county's own rules and roster."
        )
    CallType.objects.all().delete()
    if script.time_zone:
        county = County.objects.get()
        county.time_zone = script.time_zone
        with at_fault("time_zone"):
            _saved(county)
    named = {place: [row.station] for place, row in script.units.items()}
    named |= {place: row.order for place, row in script.boxes.items()}
    stations: dict[str, Station] = {}
    for place, codes in named.items():
        with at_fault(place):
            for code in codes:
                if name_key(code) not in stations:
                    stations[name_key(code)] = _saved(Station(code=code))
    for place, unit in script.units.items():
        with at_fault(place):
            _add_unit(unit, stations[name_key(unit.station)])
    for place, crew in script.shared_crews.items():
        with at_fault(place):
            _share_crew(crew, place)


def _add_unit(row: UnitRow, station: Station) -> None:
    agency = station.agency or Agency.objects.create(name=station.code)
    station.agency = agency
    station.save()
    [kind] = _named(UnitType, "name", [row.type])
    _saved(Unit(call_sign=row.unit, type=kind, station=station, agency=agency))


def _share_crew(row: SharedCrewRow, name: str) -> None:
    units = _named(Unit, "call_sign", row.units)
    if len({unit.station_id for unit in units}) > 1:
        raise Refused("Units that share a crew must be at one station.")
    if taken := [unit.call_sign for unit in units if unit.shared_crew_id]:
        raise Refused(f"{taken[0]} already shares another crew. List each unit once.")
    crew = _saved(SharedCrew(station=units[0].station, name=name, crews=row.crews))
    crew.units.set(units)


def _add_box(row: BoxRow) -> None:
    order = _named(Station, "code", row.order)
    if twice := [station.code for station, times in Counter(order).items() if times > 1]:
        raise Refused(f"{twice[0]} is in the order twice. List each station once.")
    box = Box(number=row.box)
    if row.dual:
        if not {*map(name_key, row.dual)} <= {*map(name_key, row.order)}:
            raise Refused("Both stations in “dual” must be in the box's order.")
        box.dual_first, box.dual_second = _named(Station, "code", row.dual)
    write_due_orders({(_saved(box).pk, DueOrder.MAIN): [station.pk for station in order]})


def _add_call_type(row: CallTypeRow) -> None:
    call_type = _saved(CallType(name=row.name, kind=row.kind))
    needs = Counter(map(_need, row.needs))
    if len(needs) > MOST_NEEDS or max(needs.values()) > MOST_OF_A_NEED:
        raise Refused(f"List at most {MOST_NEEDS} needs, each at most {MOST_OF_A_NEED} times.")
    for position, ((capability, level), count) in enumerate(needs.items(), start=1):
        CallTypeNeed.objects.create(
            call_type=call_type,
            position=position,
            capability=capability,
            lowest_level=level,
            count=count,
        )


def _need(text: str) -> tuple[Capability, Level | None]:
    """`engine`, or with a lowest level, `transport at Medic`."""
    code, _, level = text.partition(" at ")
    [capability] = _named(Capability, "code", [code])
    return capability, _named(Level, "name", [level])[0] if level else None


def _named(model: type[M], field: str, names: list[str]) -> list[M]:
    rows = {name_key(getattr(row, field)): row for row in model._default_manager.all()}
    for name in names:
        if name_key(name) not in rows:
            known = (getattr(row, field) for row in rows.values())
            raise unknown(str(model._meta.verbose_name), name, known)
    return [rows[name_key(name)] for name in names]


def _saved(row: M) -> M:
    row.full_clean()
    row.save()
    return row
