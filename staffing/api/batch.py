"""A batch of staffing as a program sends it, and how each report in it is read."""

import datetime as dt
from typing import Annotated, Literal

from pydantic import Field, StrictBool

from portal.accounts.actor import Actor
from portal.api.limits import LARGEST_BATCH
from portal.api.schemas import ONE_LINE, Input, Instant, Name
from portal.refusals import Refused
from staffing.api.lookups import level_given, unit_named
from staffing.rules.crews import LARGEST_CREW, Crew
from staffing.rules.dated_hours import read_hours_on
from staffing.rules.feeds import Item
from staffing.rules.hours import read_hours, tidy
from staffing.rules.periods import Period
from staffing.rules.roster import Roster
from staffing.rules.updates import (
    LONGEST_REASON,
    BackInService,
    EndStaffing,
    NoCrew,
    OutOfService,
    Staffed,
    Update,
)

Headcount = Annotated[int, Field(strict=True, ge=0, le=LARGEST_CREW)]

_WHEN = {"hours", "date", "starts", "ends"}
_TAKES = {"staffed": {*_WHEN, "level", "crew"}, "no crew": _WHEN, "out of service": {"reason"}}


class CrewCount(Input):
    """Who is aboard. Giving none of these vouches for the minimum crew."""

    total: Headcount | None = None
    paramedics: Headcount | None = None
    emts: Headcount | None = None
    """Not counting the paramedics."""


class NewReport(Input):
    """One thing said about one unit."""

    unit: Name = Field(examples=["100"])
    """A call sign or an alias. `MDC100` gives the level too."""
    state: Literal["staffed", "no crew", "ended", "out of service", "in service"] = "staffed"
    """`staffed` and `no crew` take a period. `ended` ends the report in force now."""
    level: Name | None = Field(None, examples=["Medic"])
    """A level's name or code, for a unit that is staffed by level."""
    starts: Instant | None = None
    """Now, if left out. Nothing is backdated."""
    ends: Instant | None = None
    """The first moment that is not covered."""
    hours: Name | None = Field(None, examples=["1800-0559"])
    """In place of `starts` and `ends`: hours as people type them, in the county's time."""
    date: dt.date | None = None
    """The day on which `hours` start. Without it, they are the nearest such hours."""
    crew: CrewCount | None = None
    reason: Annotated[str, Field(max_length=LONGEST_REASON, pattern=ONE_LINE)] | None = None
    """Why it is out of service."""
    override: StrictBool = False
    """Say it anew, even if this token has said it before. Never set this on a timed resend."""


class Batch(Input):
    reports: list[NewReport] = Field(min_length=1, max_length=LARGEST_BATCH)
    """Saved in order, all or none."""


def read_report(report: NewReport, by: Actor, roster: Roster, now: dt.datetime) -> Item:
    for name in sorted({*_TAKES["staffed"], "reason"} - _TAKES.get(report.state, set())):
        if getattr(report, name) is not None:
            raise Refused(f"“{report.state}” takes no {name}. Leave it out.", field=name)
    named = unit_named(by, roster, report.unit)
    unit_id = named.unit.id
    update: Update
    match report.state:
        case "staffed":
            level = level_given(roster, named, report.level)
            crew = Crew(**report.crew.model_dump()) if report.crew else Crew()
            update = Staffed(
                unit_id, _period(report, roster, now), level.id if level else None, crew
            )
        case "no crew":
            update = NoCrew(unit_id, _period(report, roster, now))
        case "ended":
            update = EndStaffing(unit_id)
        case "out of service":
            update = OutOfService(unit_id, (report.reason or "").strip())
        case "in service":
            update = BackInService(unit_id)
    return Item(
        update, tidy(report.hours) if report.hours and not report.date else "", report.override
    )


def _period(report: NewReport, roster: Roster, now: dt.datetime) -> Period:
    if report.hours is None:
        if report.date:
            raise Refused("A date goes with hours. Give them, or leave it out.", field="date")
        if report.ends is None:
            raise Refused("Say when this ends: give ends, or hours.", field="ends")
        # With no start, an end that has passed is hours that are over, not hours back to front.
        return Period(report.starts or min(now, report.ends - dt.timedelta.resolution), report.ends)
    if report.starts or report.ends:
        raise Refused("Give either hours, or starts and ends, but not both.", field="hours")
    if report.date is None:
        return read_hours(report.hours, roster.clock, now)
    if not 2000 <= report.date.year < 2200:
        raise Refused("Give a year from 2000 to 2199.", field="date")
    return read_hours_on(report.date, report.hours, roster.clock, now)
