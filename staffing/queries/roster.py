from collections import defaultdict
from collections.abc import Iterable
from datetime import timedelta
from functools import lru_cache
from zoneinfo import ZoneInfo

from portal.journal.models import Pulse
from portal.journal.queries import read_pulse
from staffing.models import (
    Agency,
    Alias,
    Capability,
    County,
    Level,
    SharedCrew,
    Station,
    Unit,
    UnitType,
)
from staffing.models.county import read_shift_starts
from staffing.rules.roster import (
    Roster,
    RosterAgency,
    RosterCapability,
    RosterLevel,
    RosterStation,
    RosterUnit,
    natural_order,
)
from staffing.rules.shifts import CountyClock

_last_read: list[Roster] = []


def current_roster(pulse: Pulse | None = None) -> Roster:
    """The roster, which each process reads once for each change to the setup."""
    roster = _roster((pulse or read_pulse()).setup_stamp)
    _last_read[:] = [roster]
    return roster


def last_known_roster() -> Roster | None:
    """With no query, and perhaps out of date: for the ECC's number while the database is away."""
    return _last_read[0] if _last_read else None


@lru_cache(maxsize=1)
def _roster(setup_stamp: str) -> Roster:
    county = County.objects.first() or County()
    levels = list(Level.objects.all())
    agencies = _agencies()
    stations = _stations()
    shared_crews = dict(SharedCrew.objects.filter(retired=False).values_list("id", "crews"))
    return Roster(
        county_name=county.name,
        ecc_phone=county.ecc_phone,
        run_card_prefix=county.run_card_prefix,
        clock=CountyClock(
            ZoneInfo(county.time_zone),
            read_shift_starts(county.shift_starts),
            timedelta(minutes=county.lead_minutes),
        ),
        phone_after=timedelta(minutes=county.phone_after_minutes),
        remind_before=timedelta(minutes=county.remind_before_minutes),
        remind_after=timedelta(minutes=county.remind_after_minutes),
        warn_before_end=timedelta(minutes=county.warn_before_end_minutes),
        gap_depth=county.gap_depth,
        longest_report=timedelta(hours=county.longest_report_hours),
        furthest_ahead=timedelta(days=county.furthest_ahead_days),
        levels={
            one.pk: RosterLevel(
                one.pk,
                one.name,
                one.spellings,
                one.rank,
                one.transports,
                one.min_paramedics,
                one.min_emts,
            )
            for one in levels
        },
        retired_levels=frozenset(level.pk for level in levels if level.retired),
        capabilities={
            one.code: RosterCapability(one.code, one.name, one.due_order, one.on_board)
            for one in Capability.objects.all()
        },
        agencies=agencies,
        stations=stations,
        units={
            unit.id: unit
            for unit in _units(shared_crews)
            if unit.station_id in stations and unit.agency_id in agencies
        },
        shared_crews=shared_crews,
    )


def _agencies() -> dict[int, RosterAgency]:
    rows = sorted(Agency.objects.filter(retired=False), key=lambda row: natural_order(row.name))
    return {
        row.pk: RosterAgency(row.pk, row.name, row.phone, row.expected_to_report, row.career)
        for row in rows
    }


def _stations() -> dict[int, RosterStation]:
    rows = Station.objects.filter(retired=False).select_related("agency")
    return {
        row.pk: RosterStation(
            row.pk,
            row.code,
            str(row),
            row.agency_id,
            row.phone or (row.agency.phone if row.agency else ""),
        )
        for row in sorted(rows, key=lambda row: natural_order(row.code))
    }


def _units(shared_crews: dict[int, int]) -> list[RosterUnit]:
    aliases = _grouped(Alias.objects.values_list("unit_id", "name"))
    by_type = _grouped(UnitType.objects.values_list("id", "capabilities__code"))
    extras = _grouped(Unit.objects.values_list("id", "extra_capabilities__code"))
    rows = Unit.objects.filter(retired=False).select_related("type")
    return [
        RosterUnit(
            id=row.pk,
            call_sign=row.call_sign,
            aliases=tuple(aliases[row.pk]),
            agency_id=row.agency_id,
            station_id=row.station_id,
            type_name=row.type.name,
            capabilities=frozenset(by_type[row.type_id] + extras[row.pk]),
            has_levels=row.type.has_levels,
            min_crew=row.type.min_crew,
            shared_crew_id=row.shared_crew_id if row.shared_crew_id in shared_crews else None,
        )
        for row in sorted(rows, key=lambda row: (row.type_id, natural_order(row.call_sign)))
    ]


def _grouped(pairs: Iterable[tuple[int, str | None]]) -> dict[int, list[str]]:
    groups = defaultdict(list)
    for key, value in pairs:
        if value is not None:
            groups[key].append(value)
    return groups
