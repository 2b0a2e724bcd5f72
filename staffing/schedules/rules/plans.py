"""What a schedule says, its limits, and its wording."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, datetime

from portal.refusals import Refused
from portal.wording import listed, ordinal
from staffing.rules.crews import Crew, describe_crew, understaffed_caution
from staffing.rules.periods import DAY
from staffing.rules.roster import Roster
from staffing.rules.updates import check_level
from staffing.schedules.rules.patterns import LONGEST_CYCLE, Pattern, Repeats, coming_days

WEEKDAYS = ("Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday")
FURTHEST_YEARS = 5


@dataclass(frozen=True, slots=True)
class Plan:
    unit_id: int
    pattern: Pattern
    level_id: int | None = None
    crew: Crew = Crew()  # noqa: RUF009 (frozen)


def check_plan(plan: Plan, roster: Roster, now: datetime) -> None:
    if fault := why_stalled(plan, roster):
        raise Refused(fault, field="level")
    plan.crew.check()
    for refusal in pattern_faults(plan.pattern, now):
        raise refusal
    if not coming_days(plan.pattern, roster.clock, now, 1):
        message = "No date is left before that last day. Give a later one, or leave it empty."
        raise Refused(message, field="last_day")


def pattern_faults(pattern: Pattern, now: datetime) -> Iterator[Refused]:
    """All of them, so that a form need be sent again only once."""
    if pattern.repeats is Repeats.WEEKLY and not pattern.weekdays:
        yield Refused("Choose at least one day of the week.", field="weekdays")
    if pattern.repeats is Repeats.CYCLE:
        if not 1 <= (pattern.every or 0) <= LONGEST_CYCLE:
            message = f"Give a number of days from 1 to {LONGEST_CYCLE}, like 3 for every third."
            yield Refused(message, field="every")
        if pattern.first_day is None:
            yield Refused("Give the first day, from which the days count.", field="first_day")
    if pattern.repeats is not Repeats.ALWAYS and pattern.hours is None:
        yield Refused("Type the hours, like 0600-1800.", field="hours")
    if pattern.first_day and pattern.last_day and pattern.last_day < pattern.first_day:
        yield Refused("The last day is before the first. Check both.", field="last_day")
    for field, day in (("first_day", pattern.first_day), ("last_day", pattern.last_day)):
        try:
            if day:
                check_near(day, now, field)
        except Refused as refusal:
            yield refusal


def check_near(day: date, now: datetime, field: str) -> None:
    if abs(day - now.date()) > FURTHEST_YEARS * 366 * DAY:
        message = f"{day} is more than {FURTHEST_YEARS} years away. Check the year."
        raise Refused(message, field=field)


def why_stalled(plan: Plan, roster: Roster) -> str:
    """Why the roster, as it now stands, lets this plan report nothing. Empty if it does."""
    if plan.unit_id not in roster.units:
        return "That unit is no longer on the roster."
    try:
        check_level(roster, roster.units[plan.unit_id], plan.level_id)
    except Refused as refusal:
        return refusal.message
    return ""


def describe_plan(plan: Plan, roster: Roster) -> str:
    """`Medic 100 staffed Monday to Friday, 0600–1800, through Fri 26 Feb 2027.`"""
    unit, level, pattern = roster.units[plan.unit_id], roster.level(plan.level_id), plan.pattern
    parts = [f"{describe_crew(unit, level, plan.crew)} {_days(pattern)}"]
    if pattern.hours:
        parts.append("–".join(f"{edge:%H%M}" for edge in pattern.hours))
    for word, day in (("from", pattern.first_day), ("through", pattern.last_day)):
        if day:
            parts.append(f"{word} {day_in_words(day)} {day.year}")
    return f"{', '.join(parts)}."


def plan_caution(plan: Plan, roster: Roster) -> str:
    return understaffed_caution(roster.units[plan.unit_id], roster.level(plan.level_id), plan.crew)


def day_in_words(day: date) -> str:
    return f"{day:%a} {day.day} {day:%b}"


def _days(pattern: Pattern) -> str:
    days = sorted(pattern.weekdays)
    if pattern.repeats is Repeats.ALWAYS:
        return "around the clock"
    if pattern.every == 1 or len(days) == len(WEEKDAYS):
        return "every day"
    if pattern.every:
        return f"every {ordinal(pattern.every)} day"
    if len(days) > 2 and days[-1] - days[0] == len(days) - 1:
        return f"{WEEKDAYS[days[0]]} to {WEEKDAYS[days[-1]]}"
    return f"every {listed(WEEKDAYS[day] for day in days)}"
