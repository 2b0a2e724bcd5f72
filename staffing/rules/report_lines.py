"""Read a phoned, faxed or radioed report from one line, such as `MDC100 1800-0559`."""

import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from datetime import datetime

from portal.refusals import Refused
from portal.wording import listed
from staffing.rules.call_signs import NamedUnit, UnknownUnit, leading_units
from staffing.rules.crews import Crew
from staffing.rules.hours import end_just_passed, read_hours, stray_word, tidy
from staffing.rules.periods import Period
from staffing.rules.roster import Roster, RosterAgency, RosterLevel, RosterUnit, name_key
from staffing.rules.timeline import State, UnitStaffing
from staffing.rules.updates import (
    BackInService,
    EndStaffing,
    NoCrew,
    OutOfService,
    ReliefCrew,
    Staffed,
    Update,
)

_NO_UNITS = re.compile(r"(.+?) (?:has )?no units(?: staffed)?(?: (.+))?")
_UNSTAFFED = re.compile(r"(?:unstaffed|not staffed|no crew)(?: (.+))?")
_OUT = re.compile(r"(?:out of service|oos)\b[:,]? ?(.*)", re.IGNORECASE)
_BACK = re.compile(r"(?:back )?in service")
_CREWS = re.compile(r"(?:([0-9]) crews|crews ([0-9])) (.+)")
_COUNTS = {
    "total": re.compile(
        r",? ?\b(?:with (?:a )?)?(?:crew(?: of)?|with) ([0-9]{1,2})\b(?! ?(?:para|emt|[:-]))"
    ),
    "paramedics": re.compile(r",? ?\b(?:with |and )?([0-9]{1,2}) ?paramedics?\b"),
    "emts": re.compile(r",? ?\b(?:with |and )?([0-9]{1,2}) ?emts?\b"),
}

StaffingNow = Callable[[RosterUnit], UnitStaffing]


@dataclass(frozen=True, slots=True)
class ReportLine:
    agency_id: int
    updates: tuple[Update, ...]
    assumed: tuple[str, ...] = ()  # what the line left out, and what was taken for it


def read_report_line(
    text: str, roster: Roster, staffing_now: StaffingNow, now: datetime
) -> ReportLine:
    if match := _NO_UNITS.fullmatch(tidy(text)):
        return _no_units(match[1], match[2], roster, staffing_now, now)
    try:
        named, rest = leading_units(roster, text)
    except UnknownUnit:
        _refuse_a_whole_house(text, roster)
        raise
    agency_ids = {one.unit.agency_id for one in named}
    if len(agency_ids) > 1:
        raise Refused("Those units belong to different agencies. Enter a line for each agency.")
    rest = re.sub(r"^(?:is|are|has|have) ", "", rest, flags=re.IGNORECASE)
    return _other_than_staffed(named, rest, roster, now) or _staffed(
        named, rest, roster, staffing_now, now
    )


def _other_than_staffed(
    named: list[NamedUnit], rest: str, roster: Roster, now: datetime
) -> ReportLine | None:
    agency_id, unit_ids = named[0].unit.agency_id, [one.unit.id for one in named]
    if match := _OUT.fullmatch(rest):
        return ReportLine(agency_id, tuple(OutOfService(pk, match[1]) for pk in unit_ids))
    rest = tidy(rest).rstrip(".")
    if _BACK.fullmatch(rest):
        return ReportLine(agency_id, tuple(map(BackInService, unit_ids)))
    if match := _UNSTAFFED.fullmatch(rest):
        if match[1]:
            period, assumed = _hours(match[1], roster, now)
            return ReportLine(agency_id, tuple(NoCrew(pk, period) for pk in unit_ids), assumed)
        return ReportLine(agency_id, tuple(map(EndStaffing, unit_ids)))
    if match := _CREWS.fullmatch(rest):
        period, assumed = _hours(match[3], roster, now)
        relief = ReliefCrew(unit_ids[0], int(match[1] or match[2]), period)
        return ReportLine(agency_id, (relief,), assumed)
    return None


def _hours(text: str, roster: Roster, now: datetime) -> tuple[Period, tuple[str, ...]]:
    period = read_hours(text, roster.clock, now)
    return period, tuple(end_just_passed(text, period, roster.clock, now))


def _not_understood(word: str, typed: str, unit: RosterUnit, roster: Roster) -> Refused:
    as_typed = next((one for one in typed.split() if tidy(one) == word), word)
    levels = listed((level.name for level in roster.offered_levels), "or")
    level = f"a level ({levels}) and " if unit.has_levels else ""
    return Refused(
        f"“{as_typed}” was not understood. After {unit.title()}, type {level}hours "
        "(1800-0559 or until 0600), unstaffed, out of service or in service."
    )


def _staffed(
    named: list[NamedUnit], typed: str, roster: Roster, staffing_now: StaffingNow, now: datetime
) -> ReportLine:
    rest, counts = tidy(typed), {}
    for name, pattern in _COUNTS.items():
        if match := pattern.search(rest):
            counts[name] = int(match[1])
            rest = rest.replace(match[0], "", 1).strip(" ,")
    rest = re.sub(r"^(?:staffed ?)?(?:(?:at|as) )?", "", rest)
    first, _, after = rest.partition(" ")
    if said := roster.level_named(first):
        rest = after
    if word := stray_word(rest):
        raise _not_understood(word, typed, named[0].unit, roster)
    period, about_hours = _hours(rest, roster, now)

    updates, assumed = [], list(about_hours)
    for one in named:
        level = said or one.level
        if one.unit.has_levels and level is None:
            kept = staffing_now(one.unit).level if now in period else None
            level = kept or lowest_transport_level(roster)
            if level:
                why = "as it is now" if kept else "the lowest that transports"
                assumed.append(f"No level given for {one.unit.title()}, so {level.name}: {why}.")
        updates.append(Staffed(one.unit.id, period, level.id if level else None, Crew(**counts)))
    return ReportLine(named[0].unit.agency_id, tuple(updates), tuple(assumed))


def lowest_transport_level(roster: Roster) -> RosterLevel | None:
    """What an ambulance is taken to be when nobody says: never more care than it may have."""
    return next((level for level in reversed(roster.offered_levels) if level.transports), None)


def _agency_named(name: str, roster: Roster) -> RosterAgency | None:
    return next((a for a in roster.agencies.values() if name_key(a.name) == name_key(name)), None)


def _refuse_a_whole_house(text: str, roster: Roster) -> None:
    """`Rescue 1 unstaffed` names no unit, and the nearest call sign would be a poor guess."""
    match = re.fullmatch(rf"(.+?) (?:is |has )?{_UNSTAFFED.pattern}", tidy(text))
    if match and (house := _agency_named(match[1], roster) or roster.station_named(match[1])):
        message = f"{house.name} is not a unit. Name one, or type “{house.name} no units”."
        raise Refused(message, field="unit")


def _no_units(
    name: str, hours: str | None, roster: Roster, staffing_now: StaffingNow, now: datetime
) -> ReportLine:
    station, agency = roster.station_named(name), _agency_named(name, roster)
    units = roster.units_of(agency.id) if agency else roster.units_at(station.id) if station else ()
    if not units:
        raise Refused(f"“{name}” is not an agency or a station with units.", field="unit")
    agency_id = agency.id if agency else (station and station.agency_id) or units[0].agency_id
    own = [unit for unit in units if unit.agency_id == agency_id]
    if hours:
        period, assumed = _hours(hours, roster, now)
    else:
        period, assumed = _shift_meant(map(staffing_now, own), roster, now), ()
    return ReportLine(agency_id, tuple(NoCrew(unit.id, period) for unit in own), assumed)


def _shift_meant(units: Iterable[UnitStaffing], roster: Roster, now: datetime) -> Period:
    """Near a shift change it is the coming one, unless a crew would stay counted till then."""
    shift = roster.clock.likely_shift(now).period
    still_on = [
        one.unit.title(one.level)
        for one in units
        if one.state is State.STAFFED or (one.next_crew and one.next_crew < shift.start)
    ]
    if now < shift.start and still_on:
        start, end = roster.clock.hhmm(shift.start), roster.clock.hhmm(shift.end)
        raise Refused(
            f"The board has a crew for {listed(still_on)} before {start}, so say which hours: "
            f"“until {start}” for this shift, or “{start}-{end}” for the next.",
            field="hours",
        )
    return shift
