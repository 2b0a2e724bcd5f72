"""From the names in a request to the roster, within what the token may see."""

from django.core.exceptions import PermissionDenied

from portal.accounts.actor import Actor
from portal.accounts.roles import Can
from portal.api.errors import ApiError
from portal.api.paging import Paging
from portal.api.schemas import Name
from portal.refusals import Refused
from portal.wording import listed
from staffing.rules.call_signs import NamedUnit, find_unit
from staffing.rules.roster import Roster, RosterLevel, RosterUnit, name_key


class UnitsQuery(Paging):
    agency: Name | None = None
    """Only this agency's units."""
    station: Name | None = None
    """Only this station's units, by its code or name."""


def unit_named(by: Actor, roster: Roster, name: str) -> NamedUnit:
    if by.agency_id is None:
        by.require(Can.SEE_BOARD)
    named = find_unit(roster, name)
    if by.agency_id not in (None, named.unit.agency_id):
        raise PermissionDenied(f"“{name}” belongs to another agency than this token's.")
    return named


def level_named(roster: Roster, name: str | None, field: str = "level") -> RosterLevel | None:
    if name is None:
        return None
    if level := roster.level_named(name):
        return level
    names = listed((level.name for level in roster.offered_levels), "or")
    raise Refused(f"There is no level “{name}”. Give {names}.", field=field)


def level_given(roster: Roster, named: NamedUnit, name: str | None) -> RosterLevel | None:
    """From its own field or, failing that, from a name such as MDC100."""
    level = level_named(roster, name)
    if level and not named.unit.has_levels:
        raise Refused(f"{named.unit.title()} is not staffed by level. Leave it out.", field="level")
    # An alias such as "Medic 1107" names the vehicle, whatever level it runs at today.
    return level or named.level


def units_asked_for(by: Actor, roster: Roster, query: UnitsQuery) -> list[RosterUnit]:
    if by.agency_id is None:
        by.require(Can.SEE_BOARD)
    units = [unit for unit in roster.units.values() if by.agency_id in (None, unit.agency_id)]
    if query.agency:
        ids = {a.id for a in roster.agencies.values() if name_key(a.name) == name_key(query.agency)}
        if not ids:
            raise Refused(f"There is no agency “{query.agency}”.", field="agency")
        if by.agency_id not in (None, *ids):
            raise ApiError(403, "This token is for another agency.", field="agency")
        units = [unit for unit in units if unit.agency_id in ids]
    if query.station:
        if (station := roster.station_named(query.station)) is None:
            raise Refused(f"There is no station “{query.station}”.", field="station")
        units = [unit for unit in units if unit.station_id == station.id]
    return units
