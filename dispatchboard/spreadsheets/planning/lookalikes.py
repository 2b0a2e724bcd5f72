"""A run card's `Co 1` beside the roster's `1` is a new station, whose place sends nobody."""

import re
from collections import defaultdict
from collections.abc import Iterator

from dispatchboard.spreadsheets.kinds import STATIONS, UNITS
from dispatchboard.spreadsheets.planning.draft import Draft
from dispatchboard.spreadsheets.planning.prefixes import split_prefix
from dispatchboard.spreadsheets.records import Record
from portal.wording import counted, listed

_MOST_NAMED = 10
_NUMBER = re.compile(r"\d+")


def lookalikes(draft: Draft) -> Iterator[str]:
    housed = dict.fromkeys(unit.values["station"] for unit in draft.records[UNITS])
    by_number: dict[str, list[Record]] = defaultdict(list)
    for station in housed:
        for number in _numbers(station):
            by_number[number].append(station)
    doubts = []
    for station in draft.records[STATIONS]:
        is_meant = station.stored or station in housed or station in draft.listed
        # A prefix says whose station it is, and has its own note.
        if is_meant or split_prefix(str(station))[0]:
            continue
        if unit := draft.find(UNITS, str(station)):
            doubts.append(f"“{station}” is a unit at station “{unit.values['station']}”")
        elif alike := [f"“{one}”" for number in _numbers(station) for one in by_number[number]]:
            doubts.append(f"“{station}” is kept apart from {listed(alike[:_MOST_NAMED])}")
    if doubts:
        more = f"; and {len(doubts) - _MOST_NAMED:,} more" if doubts[_MOST_NAMED:] else ""
        yield (
            f"The run cards add {counted(len(doubts), 'station')} with no units, named like your "
            f"own: {'; '.join(doubts[:_MOST_NAMED])}{more}. No unit is next due from such a "
            "place. If you mean your own station, write it as the roster does."
        )


def twin_units(draft: Draft) -> Iterator[str]:
    """`A-196` beside `A196` is most likely one ambulance, which would then be counted twice."""
    spelled: dict[str, list[Record]] = defaultdict(list)
    for unit in draft.records[UNITS]:
        spelled[re.sub(r"[\W_]", "", str(unit)).casefold()].append(unit)
    twins = [
        listed(f"“{unit}”" for unit in units)
        for units in spelled.values()
        if len(units) > 1 and not all(unit.stored for unit in units)
    ]
    if twins:
        yield (
            f"These would be separate units: {'; '.join(twins[:_MOST_NAMED])}. "
            "If they are one, write it the same way everywhere."
        )


def _numbers(station: Record) -> list[str]:
    return [number.lstrip("0") for number in _NUMBER.findall(str(station))]
