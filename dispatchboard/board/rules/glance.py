"""The county at a glance."""

from collections import Counter
from dataclasses import dataclass, replace

from dispatchboard.board.rules.rows import UnitRow, runs_out_soon, unit_row
from dispatchboard.rules.availability import Reason, Situation, UnitState
from staffing.rules.roster import TRANSPORT, RosterAgency
from staffing.rules.shifts import Shift


@dataclass(frozen=True, slots=True)
class StationCard:
    id: int
    code: str
    name: str
    agency: str
    rows: tuple[UnitRow, ...]

    @property
    def notable(self) -> list[UnitRow]:
        """For the wall, which has no room for each unit that has no crew."""
        return [row for row in self.rows if row.state not in (Reason.NO_CREW, Reason.NOT_REPORTED)]

    @property
    def unreported(self) -> int:
        return sum(row.state == Reason.NOT_REPORTED for row in self.rows)

    @property
    def uncrewed(self) -> int:
        return sum(row.state == Reason.NO_CREW for row in self.rows)


@dataclass(frozen=True, slots=True)
class LevelCount:
    name: str
    available: int
    transports: bool


def station_cards(situation: Situation) -> list[StationCard]:
    roster = situation.roster
    cards = []
    for station in roster.stations.values():
        housed = roster.units_at(station.id)
        if units := (*housed, *situation.visitors_at(station.id)):
            rows = tuple(_row_at(station.id, situation.units[u.id], situation) for u in units)
            agency = roster.agencies.get(
                station.agency_id or (housed[0].agency_id if housed else 0)
            )
            owner = agency.name if agency and agency.name != station.name else ""
            cards.append(StationCard(station.id, station.code, station.name, owner, rows))
    return cards


def _row_at(station_id: int, state: UnitState, situation: Situation) -> UnitRow:
    """A unit that has moved up is on two cards, and available only on the one that it covers."""
    if state.station_id != station_id:
        return unit_row(state, situation, state.reason or Reason.COVERING)
    row = unit_row(state, situation, state.reason)
    if state.unit.station_id == station_id:
        return row
    return replace(row, visiting_from=situation.roster.stations[state.unit.station_id].name)


def ambulance_counts(situation: Situation) -> list[LevelCount]:
    """Available ambulances by level. A retired level is listed while a unit is still at it."""
    counts = Counter(
        state.level
        for state in situation.units.values()
        if state.reason is None and TRANSPORT in state.unit.capabilities
    )
    roster = situation.roster
    return [
        LevelCount(level.name, counts[level], level.transports)
        for level in roster.levels.values()
        if counts[level] or level in roster.offered_levels
    ]


def not_reported(situation: Situation, shift: Shift) -> list[RosterAgency]:
    """The agencies that are expected to report for the shift and have not."""
    agencies = situation.roster.agencies.values()
    return [agency for agency in agencies if situation.timelines.owes_report(agency, shift)]


def running_out(situation: Situation) -> list[tuple[str, str]]:
    """The time and title of each unit whose staffing runs out within the hour, soonest first."""
    ending = sorted(
        (state.staffing.runs_out, state.title)
        for state in situation.units.values()
        if state.staffing.runs_out and runs_out_soon(state, situation)
    )
    return [(situation.roster.clock.hhmm(instant), title) for instant, title in ending]
