"""Rows for stations, shared crews and units."""

from collections.abc import Mapping
from typing import Any

from dispatchboard.rules.roster_changes import refuse_while_away
from dispatchboard.spreadsheets.findings import quoted
from dispatchboard.spreadsheets.kinds import AGENCIES, SHARED_CREWS, STATIONS, UNITS
from dispatchboard.spreadsheets.planning.codes import capabilities_named, type_for, type_named
from dispatchboard.spreadsheets.planning.draft import Draft
from dispatchboard.spreadsheets.planning.stations import Stations
from dispatchboard.spreadsheets.reading.rows import Row
from dispatchboard.spreadsheets.records import Record
from portal.refusals import Refused
from staffing.models import Station


def plan_station(draft: Draft, row: Row) -> None:
    name = row.values.get("agency")
    agency = draft.find_or_add(AGENCIES, name) if name else None
    station = draft.find_or_add(STATIONS, row.values["code"])
    draft.put(station, row, {"agency": agency})


def plan_shared_crew(draft: Draft, stations: Stations, row: Row) -> None:
    station = stations.named(row.values["station"])
    draft.put(draft.find_or_add(SHARED_CREWS, station, row.values["name"]), row)


def plan_unit(draft: Draft, stations: Stations, row: Row) -> None:
    said, call_sign = row.values, row.values["call_sign"]
    if "station" not in said and not draft.find(UNITS, call_sign):
        raise Refused(f"Unit {quoted(call_sign)} is new and has no station. Fill that in.")
    unit = draft.find_or_add(UNITS, call_sign)
    station = stations.named(said["station"]) if "station" in said else unit.values["station"]
    crew = said.get("shared_crew")
    codes = capabilities_named(draft, said.get("codes", ()))
    linked: dict[str, Any] = {
        "station": station,
        "agency": draft.find_or_add(AGENCIES, said["agency"]) if "agency" in said else None,
        "type": type_named(draft, said["type"]) if "type" in said else None,
        "codes": codes,
        "extra_capabilities": capabilities_named(draft, said.get("extra_capabilities", ())),
        "aliases": frozenset(said.get("aliases", ())),
        "shared_crew": draft.find_or_add(SHARED_CREWS, station, crew) if crew else None,
    }
    draft.put(unit, row, linked)
    if "codes" in said:
        if not draft.was_told(unit, "type"):
            unit.values["type"] = type_for(draft, codes, unit.values["type"])
        beyond_its_type = codes - unit.values["type"].values["capabilities"]
        unit.values["extra_capabilities"] = beyond_its_type | linked["extra_capabilities"]
    if "agency" in said and not station.values["agency"] and not draft.was_told(station, "agency"):
        station.values["agency"] = linked["agency"]


def complete_units(draft: Draft) -> None:
    """Fill in what no row said, once every row has had its say."""
    for unit in draft.records[UNITS]:
        unit.values["type"] = unit.values["type"] or type_for(draft, ())
        if not unit.differs("station"):
            continue
        # A unit that moves goes to its new station's officers, unless it was another agency's.
        left = unit.stored.get("station")
        follows = not left or unit.stored["agency"] is left.stored["agency"]
        if follows and not draft.was_told(unit, "agency"):
            unit.values["agency"] = _agency_of(draft, unit.values["station"])
        if not draft.was_told(unit, "shared_crew"):
            unit.values["shared_crew"] = None


def check_units_away(draft: Draft, away: Mapping[int, str]) -> None:
    for unit in draft.records[UNITS]:
        if unit.pk not in away:
            continue
        crew = unit.stored["shared_crew"]
        moved = unit.differs("station") or unit.differs("agency")
        if moved or _is_retiring(unit) or (crew and unit.differs("shared_crew")):
            culprit = unit
        elif crew and _is_retiring(crew):
            culprit = crew
        else:
            continue
        with draft.findings.at(draft.listed[culprit]):
            refuse_while_away(str(unit), away[unit.pk])


def _is_retiring(record: Record) -> bool:
    return bool(record.values["retired"]) and record.differs("retired")


def _agency_of(draft: Draft, station: Record) -> Record:
    agency: Record = station.values["agency"] or draft.find_or_add(
        AGENCIES, str(Station(code=str(station), name=station.values["name"]))
    )
    station.values["agency"] = agency
    return agency
