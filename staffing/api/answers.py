"""What the staffing routes answer. These names are a promise to users' programs."""

from datetime import datetime
from typing import Literal, Self

from portal.api.schemas import Output
from staffing.actions.feeds import Outcome, Result
from staffing.models import Submission
from staffing.rules.crews import Crew
from staffing.rules.roster import RosterLevel, RosterUnit
from staffing.rules.timeline import Span, State, Timelines


class Level(Output):
    name: str
    code: str
    rank: int
    """1 is the highest."""
    transports: bool
    minimum_paramedics: int
    minimum_emts: int

    @classmethod
    def of(cls, level: RosterLevel) -> Self:
        return cls(
            name=level.name,
            code=level.spellings[0],
            rank=level.rank,
            transports=level.transports,
            minimum_paramedics=level.min_paramedics,
            minimum_emts=level.min_emts,
        )


class CrewAboard(Output):
    total: int | None
    paramedics: int | None
    emts: int | None

    @classmethod
    def of(cls, crew: Crew) -> Self | None:
        return cls(total=crew.total, paramedics=crew.paramedics, emts=crew.emts) if crew else None


class Acknowledgement(Output):
    """Whether the ECC has seen a change. Only a change in mid-shift needs it."""

    state: Literal["not needed", "waiting", "seen"]
    """If it is still `waiting` after two minutes, someone should phone the ECC."""
    seen_at: datetime | None

    @classmethod
    def of(cls, submission: Submission | None) -> Self:
        if submission is None or not submission.is_mid_shift:
            return cls(state="not needed", seen_at=None)
        return cls(state="seen" if submission.seen_at else "waiting", seen_at=submission.seen_at)


class Report(Output):
    """What is left of one report, after any later ones."""

    unit: str
    agency: str
    state: State
    """The unit's state in this period. `out of service` overrides what was reported."""
    level: str | None
    crew: CrewAboard | None
    starts: datetime
    ends: datetime
    scheduled: bool
    """A standing schedule says so, and nobody has confirmed it."""
    reported_by: str
    reported_at: datetime
    ecc: Acknowledgement

    @classmethod
    def of(cls, span: Span, timelines: Timelines, submission: Submission) -> Self:
        roster = timelines.roster
        unit, level = roster.units[span.unit_id], roster.level(span.level_id)
        return cls(
            unit=unit.call_sign,
            agency=roster.agencies[unit.agency_id].name,
            state=timelines.staffing(unit, span.period.start).state,
            level=level.name if level else None,
            crew=CrewAboard.of(span.crew),
            starts=span.period.start,
            ends=span.period.end,
            scheduled=span.scheduled,
            reported_by=submission.made_by,
            reported_at=submission.made_at,
            ecc=Acknowledgement.of(submission),
        )


class ReportResult(Output):
    unit: str
    result: Result
    """`unchanged` says nothing new. `skipped` is hours that are over."""
    summary: str
    """What was understood, with the dates spelled out."""
    starts: datetime | None
    ends: datetime | None
    overruled: bool
    """This is a resend, and what has been said about the unit since still stands."""
    cautions: list[str]
    ecc: Acknowledgement

    @classmethod
    def of(cls, unit: RosterUnit, outcome: Outcome, submission: Submission | None) -> Self:
        return cls(
            unit=unit.call_sign,
            result=outcome.result,
            summary=outcome.summary,
            starts=outcome.period.start if outcome.period else None,
            ends=outcome.period.end if outcome.period else None,
            overruled=outcome.is_overruled,
            cautions=list(outcome.cautions),
            ecc=Acknowledgement.of(submission),
        )


class BatchResult(Output):
    results: list[ReportResult]
    """One for each report, in the same order."""
