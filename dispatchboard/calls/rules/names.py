"""Units and stations as a dispatcher types them into a call."""

from portal.refusals import Refused
from staffing.rules.call_signs import find_unit
from staffing.rules.roster import Roster

_MOST_NAMES = 20


def units_and_stations(text: str, roster: Roster) -> tuple[tuple[int, ...], tuple[int, ...]]:
    """The ids of each in a list with commas between. A call sign beats a station's name."""
    units, stations = [], []
    for name in _names(text):
        if (station := roster.station_named(name)) and not roster.units_named(name):
            stations.append(station.id)
        else:
            units.append(find_unit(roster, name).unit.id)
    return tuple(dict.fromkeys(units)), tuple(dict.fromkeys(stations))


def stations_named(text: str, roster: Roster) -> tuple[int, ...]:
    """Codes can also have just spaces between them."""
    found = []
    for name in _names(text):
        for word in [name] if roster.station_named(name) else name.split():
            if (station := roster.station_named(word)) is None:
                raise Refused(f"There is no station “{name}”.", field="stations")
            found.append(station.id)
    return tuple(dict.fromkeys(found))


def _names(text: str) -> list[str]:
    names = [name.strip() for name in text.split(",") if name.strip()]
    if len(names) > _MOST_NAMES:
        raise Refused(f"Name at most {_MOST_NAMES} at a time.")
    return names
