"""One agency's staffing at one moment, as its officers' pages need it."""

from dataclasses import dataclass
from datetime import datetime

from django.db.models import QuerySet

from portal.accounts.actor import Route
from staffing.models import Submission
from staffing.queries.timelines import timelines_ahead
from staffing.rules.roster import Roster, RosterAgency, RosterUnit
from staffing.rules.timeline import Timelines


@dataclass(frozen=True, slots=True)
class AgencyState:
    agency: RosterAgency
    timelines: Timelines
    latest: Submission | None
    now: datetime

    @property
    def roster(self) -> Roster:
        return self.timelines.roster

    @property
    def units(self) -> tuple[RosterUnit, ...]:
        return self.roster.units_of(self.agency.id)

    @property
    def seen(self) -> int:
        return self.latest.pk if self.latest else 0


def sent_by_people(agency_id: int) -> QuerySet[Submission]:
    """The job that extends schedules tells nobody anything new, so it overtakes no open form."""
    return Submission.objects.filter(agency_id=agency_id).exclude(route=Route.WORKER).order_by("pk")


def agency_state(roster: Roster, agency: RosterAgency, now: datetime) -> AgencyState:
    # Read first: a report that lands between the two reads must count as not yet seen.
    latest = sent_by_people(agency.id).last()
    unit_ids = [unit.id for unit in roster.units_of(agency.id)]
    return AgencyState(agency, timelines_ahead(roster, unit_ids, now), latest, now)
