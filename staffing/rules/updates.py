"""The things that can be said about a unit's staffing, their limits, and their wording."""

from dataclasses import dataclass, replace
from datetime import datetime, timedelta

from portal.refusals import Refused
from portal.wording import counted, listed
from staffing.rules.crews import Crew, describe_crew, understaffed_caution
from staffing.rules.hours import mentions_hours
from staffing.rules.periods import Period
from staffing.rules.roster import Roster, RosterUnit
from staffing.rules.timeline import Timelines

LONGEST_NO_CREW = timedelta(days=366)
LONGEST_REASON = 100
MOST_CREWS = 9


@dataclass(frozen=True, slots=True)
class Staffed:
    unit_id: int
    period: Period
    level_id: int | None = None
    crew: Crew = Crew()  # noqa: RUF009 (frozen)


@dataclass(frozen=True, slots=True)
class NoCrew:
    unit_id: int
    period: Period


@dataclass(frozen=True, slots=True)
class EndStaffing:
    """End the report in force now. Later ones stay."""

    unit_id: int


@dataclass(frozen=True, slots=True)
class Withdraw:
    """Take back what is left of one report, as if it had not been made."""

    unit_id: int
    report_id: int


@dataclass(frozen=True, slots=True)
class OutOfService:
    unit_id: int
    reason: str = ""


@dataclass(frozen=True, slots=True)
class BackInService:
    unit_id: int


@dataclass(frozen=True, slots=True)
class ReliefCrew:
    """The shared crew that this unit is in has this many crews in all, for the period."""

    unit_id: int
    crews: int
    period: Period


Update = Staffed | NoCrew | EndStaffing | Withdraw | OutOfService | BackInService | ReliefCrew
Settled = Staffed | NoCrew | Withdraw | OutOfService | BackInService | ReliefCrew


def settle(update: Update, timelines: Timelines, now: datetime) -> Settled:
    """Check an update against the limits and what is already known. Return what it comes to."""
    roster = timelines.roster
    unit = roster.units.get(update.unit_id)
    if unit is None:
        raise Refused("That unit is no longer on the roster. Reload the page.", field="unit")
    match update:
        case Staffed():
            check_level(roster, unit, update.level_id)
            update.crew.check()
            _check_period(roster, update.period, now, roster.longest_report, roster.furthest_ahead)
        case NoCrew():
            _check_period(roster, update.period, now, LONGEST_NO_CREW, LONGEST_NO_CREW)
        case EndStaffing():
            return NoCrew(unit.id, _period_left(unit, timelines, now))
        case Withdraw():
            spans = timelines.of(unit.id)
            if not any(s.report_id == update.report_id and s.period.end > now for s in spans):
                raise Refused(f"That report for {unit.title()} is already over or replaced.")
            if any(s.report_id == update.report_id and s.scheduled for s in spans):
                raise Refused(f"That crew for {unit.title()} is scheduled. Skip its date instead.")
        case OutOfService():
            if len(update.reason) > LONGEST_REASON:
                message = f"A reason can be at most {LONGEST_REASON} characters."
                raise Refused(message, field="reason")
            if mentions_hours(update.reason):
                raise Refused(
                    f"Out of service takes no hours: {unit.title()} stays out until someone puts "
                    "it back. Leave the hours out, or report no crew for them.",
                    field="reason",
                )
            if unit.id in timelines.out_of_service:
                raise Refused(f"{unit.title()} is already out of service.")
        case BackInService():
            if unit.id not in timelines.out_of_service:
                raise Refused(f"{unit.title()} is already in service.")
        case ReliefCrew():
            _check_crews(roster, unit, update.crews)
            _check_period(roster, update.period, now, roster.longest_report, roster.furthest_ahead)
    return update


def check_level(roster: Roster, unit: RosterUnit, level_id: int | None) -> None:
    if not unit.has_levels:
        if level_id is not None:
            raise Refused(f"{unit.title()} is not staffed by level. Leave it out.", field="level")
    elif roster.level(level_id) not in roster.offered_levels:
        names = listed((level.name for level in roster.offered_levels), "or")
        raise Refused(f"{unit.title()} needs a level: {names}.", field="level")


def _check_crews(roster: Roster, unit: RosterUnit, crews: int) -> None:
    if unit.shared_crew_id is None:
        message = f"{unit.title()} does not share a crew. Report it as staffed instead."
        raise Refused(message, field="unit")
    usual = roster.shared_crews[unit.shared_crew_id]
    if not usual <= crews <= MOST_CREWS:
        raise Refused(f"Give the crews in all, from {usual} to {MOST_CREWS}.", field="crews")


def _check_period(
    roster: Roster, period: Period, now: datetime, longest: timedelta, furthest: timedelta
) -> None:
    left = period.onward_from(now)
    hours = roster.clock.spelled_out(period)
    if period.is_empty:
        raise Refused(f"{hours} ends before it starts. Check the hours.", field="hours")
    if left.is_empty:
        raise Refused(f"{hours} is already over, and nothing is backdated.", field="hours")
    if left.length > longest:
        message = f"{hours} is too long. A report lasts at most {_in_words(longest)}."
        raise Refused(message, field="hours")
    if period.start - now > furthest:
        message = f"{hours} is too far off. Report at most {_in_words(furthest)} ahead."
        raise Refused(message, field="hours")


def _in_words(length: timedelta) -> str:
    hours = length // timedelta(hours=1)
    return counted(hours // 24, "day") if hours > 96 and not hours % 24 else counted(hours, "hour")


def _period_left(unit: RosterUnit, timelines: Timelines, now: datetime) -> Period:
    """The rest of the report in force; failing one, the rest of the shift up to the next crew."""
    if span := timelines.span_at(unit.id, now):
        return Period(now, span.period.end)
    later = [span.period.start for span in timelines.of(unit.id) if span.period.start > now]
    return Period(now, min([timelines.roster.clock.shift_at(now).period.end, *later]))


def describe(update: Settled, timelines: Timelines, now: datetime) -> str:
    """One sentence for a preview, a receipt and the journal, with the dates spelled out."""
    roster = timelines.roster
    unit = roster.units[update.unit_id]

    def when(period: Period) -> str:
        return roster.clock.spelled_out(period.onward_from(now))

    match update:
        case Staffed():
            staffed = describe_crew(unit, roster.level(update.level_id), update.crew)
            return f"{staffed}, {when(update.period)}."
        case NoCrew():
            return f"{unit.title()} has no crew, {when(update.period)}."
        case Withdraw():
            spans = [s for s in timelines.of(unit.id) if s.report_id == update.report_id]
            period = replace(spans[0].period, end=spans[-1].period.end)
            return f"{unit.title()}: the report for {when(period)} is withdrawn."
        case OutOfService():
            reason = f": {update.reason.rstrip('.')}" if update.reason else ""
            return f"{unit.title()} out of service{reason}."
        case BackInService():
            return f"{unit.title()} back in service."
        case ReliefCrew():
            sharing = listed(u.title() for u in roster.units_sharing(unit.shared_crew_id or 0))
            return f"{sharing} have {counted(update.crews, 'crew')}, {when(update.period)}."


def cautions(update: Settled, timelines: Timelines, now: datetime) -> list[str]:
    """What the sender might not expect: a unit that will not be sent, or its later hours."""
    if not isinstance(update, Staffed | NoCrew):
        return []
    roster = timelines.roster
    unit = roster.units[update.unit_id]
    found = []
    if isinstance(update, Staffed):
        level = roster.level(update.level_id)
        if caution := understaffed_caution(unit, level, update.crew):
            found.append(caution)
        if unit.id in timelines.out_of_service:
            found.append(
                f"{unit.title(level)} is out of service, "
                "and will not be dispatched until it is put back."
            )
    for span in timelines.of(unit.id):
        overlaps = span.period.overlaps(update.period.onward_from(now))
        if span.staffed and overlaps and span.period.end > update.period.end:
            dropped = roster.clock.spelled_out(span.period.onward_from(update.period.end))
            found.append(f"This drops the crew of {unit.title()} for {dropped}.")
    if isinstance(update, NoCrew) and (again := _due_again(update, timelines, now)):
        when = roster.clock.brief(again, now)
        found.append(f"A later report stands, so {unit.title()} is due again at {when}.")
    return found


def _due_again(update: NoCrew, timelines: Timelines, now: datetime) -> datetime | None:
    """When the next crew comes on, if this sends one home or runs right up to that one."""
    period = update.period.onward_from(now)
    crews = [span for span in timelines.of(update.unit_id) if span.staffed]
    ended = {span.report_id for span in crews if span.period.overlaps(period)}
    starts = [
        span.period.start
        for span in crews
        if span.period.start >= period.end
        and span.report_id not in ended
        and not timelines.shortfall(span)
    ]
    if not starts or update.unit_id in timelines.out_of_service:
        return None
    return starts[0] if ended or starts[0] == period.end else None
