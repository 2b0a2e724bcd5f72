from staffing.models.county import County
from staffing.models.feeds import FeedItem
from staffing.models.kinds import Capability, DueOrder, Level, UnitType
from staffing.models.reports import Cut, Outage, Relief, Report, Submission
from staffing.models.roster import Agency, Alias, Membership, SharedCrew, Station, Unit
from staffing.models.schedules import Schedule, Skip
from staffing.models.shifts import ShiftRecord

__all__ = [
    "Agency",
    "Alias",
    "Capability",
    "County",
    "Cut",
    "DueOrder",
    "FeedItem",
    "Level",
    "Membership",
    "Outage",
    "Relief",
    "Report",
    "Schedule",
    "SharedCrew",
    "ShiftRecord",
    "Skip",
    "Station",
    "Submission",
    "Unit",
    "UnitType",
]
