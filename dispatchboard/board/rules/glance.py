"""The county at a glance."""

from collections import Counter
from dataclasses import dataclass

from dispatchboard.board.rules.rows import UnitRow, runs_out_soon, unit_row
from dispatchboard.rules.availability import Reason, Situation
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
        if units := roster.units_at(station.id):
            states = (situation.units[unit.id] for unit in units)
            rows = tuple(unit_row(state, situation, state.reason) for state in states)
            agency = roster.agencies.get(station.agency_id or units[0].agency_id)
            owner = agency.name if agency and agency.name != station.name else ""
            cards.append(StationCard(station.id, station.code, station.name, owner, rows))
    return cards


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
