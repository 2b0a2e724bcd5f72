"""One agency's staffing at one moment, as its officers' pages need it."""

from dataclasses import dataclass
from datetime import datetime

from staffing.queries.submissions import Sent, last_sent
from staffing.queries.timelines import timelines_ahead
from staffing.rules.roster import Roster, RosterAgency, RosterUnit
from staffing.rules.timeline import Timelines


@dataclass(frozen=True, slots=True)
class AgencyState:
    agency: RosterAgency
    timelines: Timelines
    latest: Sent | None
    now: datetime

    @property
    def roster(self) -> Roster:
        return self.timelines.roster

    @property
    def units(self) -> tuple[RosterUnit, ...]:
        return self.roster.units_of(self.agency.id)

    @property
    def seen(self) -> int:
        return self.latest.id if self.latest else 0


def agency_state(roster: Roster, agency: RosterAgency, now: datetime) -> AgencyState:
    # Read first: a report that lands between the two reads must count as not yet seen.
    latest = last_sent(agency.id)
    unit_ids = [unit.id for unit in roster.units_of(agency.id)]
    return AgencyState(agency, timelines_ahead(roster, unit_ids, now), latest, now)
