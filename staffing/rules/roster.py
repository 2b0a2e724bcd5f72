"""The county's agencies, stations and units as plain data. Retired things are left out."""

import re
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass
from datetime import timedelta
from functools import cached_property, lru_cache

from staffing.rules.shifts import CountyClock

TRANSPORT = "transport"


def name_key(name: str) -> str:
    """Names match whatever their case and spacing."""
    return "".join(name.split()).casefold()


@lru_cache(maxsize=4096)
def natural_order(name: str) -> tuple[str | int, ...]:
    """Sort `E9` before `E10`."""
    pieces = re.split(r"(\d+)", name.casefold(), flags=re.ASCII)
    return tuple(int(piece) if place % 2 else piece for place, piece in enumerate(pieces))


@dataclass(frozen=True, slots=True)
class RosterLevel:
    id: int
    name: str
    spellings: tuple[str, ...]  # its code first, then whatever else people type for it
    rank: int  # 1 is the highest
    transports: bool
    min_paramedics: int
    min_emts: int


@dataclass(frozen=True, slots=True)
class RosterCapability:
    code: str
    name: str
    due_order: str  # which of a box's separate orders it follows, if the box keeps one
    on_board: bool


@dataclass(frozen=True, slots=True)
class RosterAgency:
    id: int
    name: str
    phone: str
    expected_to_report: bool
    career: bool


@dataclass(frozen=True, slots=True)
class RosterStation:
    id: int
    code: str
    name: str  # as it is said aloud: "Rescue 1", "Station 901"
    agency_id: int | None
    phone: str


@dataclass(frozen=True, slots=True)
class RosterUnit:
    id: int
    call_sign: str
    aliases: tuple[str, ...]
    agency_id: int
    station_id: int
    type_name: str
    capabilities: frozenset[str]
    has_levels: bool
    min_crew: int
    shared_crew_id: int | None

    def title(self, level: RosterLevel | None = None) -> str:
        """As it is said aloud: `Medic 100` for a bare number, or else the call sign."""
        if self.call_sign.isdigit():
            return f"{level.name if level else self.type_name} {self.call_sign}"
        return self.call_sign


@dataclass(frozen=True, eq=False)
class Roster:
    """Each mapping is in the order that pages list it."""

    county_name: str
    ecc_phone: str
    run_card_prefix: str  # FIRE, if run cards write the county's own 901 as FIRE/901
    clock: CountyClock
    longest_report: timedelta
    furthest_ahead: timedelta
    phone_after: timedelta  # how long a mid-shift change may go unseen
    remind_before: timedelta  # a shift starts
    remind_after: timedelta
    warn_before_end: timedelta  # of a crew's hours, in mid-shift
    gap_depth: int  # how many due stations must be empty for a box to have a gap
    levels: Mapping[int, RosterLevel]  # highest first; includes retired ones, which reports cite
    retired_levels: frozenset[int]
    capabilities: Mapping[str, RosterCapability]
    agencies: Mapping[int, RosterAgency]
    stations: Mapping[int, RosterStation]
    units: Mapping[int, RosterUnit]
    shared_crews: Mapping[int, int]  # how many crews each group normally has

    @cached_property
    def offered_levels(self) -> tuple[RosterLevel, ...]:
        return tuple(one for one in self.levels.values() if one.id not in self.retired_levels)

    def level(self, level_id: int | None) -> RosterLevel | None:
        return None if level_id is None else self.levels.get(level_id)

    def units_at(self, station_id: int) -> tuple[RosterUnit, ...]:
        return self._by_station.get(station_id, ())

    def units_of(self, agency_id: int) -> tuple[RosterUnit, ...]:
        return self._by_agency.get(agency_id, ())

    def units_sharing(self, shared_crew_id: int) -> tuple[RosterUnit, ...]:
        return self._by_shared_crew.get(shared_crew_id, ())

    def units_named(self, name: str) -> tuple[RosterUnit, ...]:
        """A call sign beats an alias. More than one unit means that an alias is ambiguous."""
        return self._by_name.get(name_key(name), ())

    def station_named(self, name: str) -> RosterStation | None:
        """The county's own prefix may be put on or left off. A neighbour's may not."""
        key, named = name_key(name), self._stations_by_name
        prefix = name_key(self.run_card_prefix).rstrip("/") + "/"
        return named.get(key) or named.get(key.removeprefix(prefix)) or named.get(prefix + key)

    def level_named(self, name: str) -> RosterLevel | None:
        return self.levels_by_spelling.get(name_key(name))

    @cached_property
    def levels_by_spelling(self) -> Mapping[str, RosterLevel]:
        return {
            name_key(spelling): level
            for level in self.offered_levels
            for spelling in (level.name, *level.spellings)
        }

    @cached_property
    def _by_station(self) -> Mapping[int, tuple[RosterUnit, ...]]:
        return self._grouped("station_id")

    @cached_property
    def _by_agency(self) -> Mapping[int, tuple[RosterUnit, ...]]:
        return self._grouped("agency_id")

    @cached_property
    def _by_shared_crew(self) -> Mapping[int, tuple[RosterUnit, ...]]:
        return self._grouped("shared_crew_id")

    def _grouped(self, attribute: str) -> Mapping[int, tuple[RosterUnit, ...]]:
        groups: dict[int, tuple[RosterUnit, ...]] = defaultdict(tuple)
        for unit in self.units.values():
            groups[getattr(unit, attribute)] += (unit,)
        return dict(groups)

    @cached_property
    def _by_name(self) -> Mapping[str, tuple[RosterUnit, ...]]:
        named: dict[str, tuple[RosterUnit, ...]] = defaultdict(tuple)
        for unit in self.units.values():
            for key in {name_key(alias) for alias in unit.aliases}:
                named[key] += (unit,)
        return {**named, **{name_key(unit.call_sign): (unit,) for unit in self.units.values()}}

    @cached_property
    def _stations_by_name(self) -> Mapping[str, RosterStation]:
        stations = self.stations.values()
        return {name_key(s.name): s for s in stations} | {name_key(s.code): s for s in stations}
