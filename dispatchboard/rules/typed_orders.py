"""Read a due order that was typed as a list of stations."""

import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from portal.refusals import Refused
from portal.wording import listed
from staffing.rules.roster import name_key


@dataclass(frozen=True, slots=True)
class KnownStation:
    id: int
    code: str
    name: str


def read_due_order(typed: str, stations: Sequence[KnownStation], *, longest: int) -> list[int]:
    """Station ids, from codes or names with commas between, or from codes with spaces between."""
    named: dict[str, list[KnownStation]] = defaultdict(list)
    for station in stations:
        named[name_key(station.name)].append(station)
    by_name = {**named, **{name_key(station.code): [station] for station in stations}}
    names = list(_names(typed, stations))
    if len(names) > longest:
        raise Refused(f"An order holds up to {longest} stations, and this has {len(names)}.")
    if unknown := [f"“{name}”" for name in names if name_key(name) not in by_name]:
        raise Refused(
            f"There is no station {listed(unknown, 'or')} in use. Check the spelling, "
            "or add it under Stations."
        )
    order: list[int] = []
    for place, name in enumerate(names, start=1):
        station, *namesakes = by_name[name_key(name)]
        if namesakes:
            codes = listed((one.code for one in (station, *namesakes)), "or")
            raise Refused(f"“{name}” could be {codes}. Type its code.")
        if station.id in order:
            first = order.index(station.id) + 1
            raise Refused(f"{station.name} is in places {first} and {place}. Remove one.")
        order.append(station.id)
    return order


def _names(typed: str, stations: Sequence[KnownStation]) -> Iterable[str]:
    codes = {name_key(station.code) for station in stations}
    as_written = {name.casefold() for one in stations for name in (one.code, one.name)}
    for piece in re.split(r"[,\t\r\n]", typed):
        words = piece.split()
        # Spaces do not count in a name, but `1 2` is two stations even where there is a 12.
        is_a_list = 2 * sum(name_key(word) in codes for word in words) > len(words)
        if is_a_list and " ".join(words).casefold() not in as_written:
            yield from words
        elif words:
            yield " ".join(words)
