"""Which reminders are due at a moment. Nothing is remembered, so a late job sends no stale one."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime

from portal.refusals import Refused
from staffing.rules.periods import DAY, Period
from staffing.rules.roster import Roster, RosterAgency, RosterUnit
from staffing.rules.shifts import CountyClock, Shift
from staffing.rules.timeline import Timelines
from staffing.rules.updates import NoCrew, Staffed, Update


@dataclass(frozen=True, slots=True)
class Reminder:
    kind: str
    topic: str  # what a report calls off
    agency_id: int
    shift: Shift  # the one that its link opens
    subject: str
    body: str
    expires_at: datetime
    with_chiefs: bool = False

    @property
    def once(self) -> str:
        return f"{self.kind}: {self.topic}"


def shift_topic(agency_id: int, shift: Shift) -> str:
    return f"agency {agency_id} reports for {shift.period.start.isoformat()}"


def crew_topic(unit_id: int, runs_out: datetime) -> str:
    return f"unit {unit_id} runs out at {runs_out.isoformat()}"


def shift_in_question(roster: Roster, now: datetime) -> Shift:
    """Once the coming shift's reminders begin, it is too late to ask about this one."""
    shift = roster.clock.shift_at(now)
    is_nearly_over = now >= shift.period.end - roster.remind_before
    return roster.clock.shift_after(shift) if is_nearly_over else shift


def shift_reminder(timelines: Timelines, agency: RosterAgency, now: datetime) -> Reminder | None:
    roster = timelines.roster
    shift = shift_in_question(roster, now)
    if not timelines.owes_report(agency, shift):
        return None
    late_from = shift.period.start + roster.remind_after
    is_late = now >= late_from
    name = f"{shift.name.lower()} shift"
    return Reminder(
        kind="report overdue" if is_late else "report due",
        topic=shift_topic(agency.id, shift),
        agency_id=agency.id,
        shift=shift,
        subject=f"Overdue: {agency.name} has not reported for the {name}"
        if is_late
        else f"{agency.name}: report staffing for the {name}",
        body=f"The ECC has no report from {agency.name} for "
        f"{roster.clock.spelled_out(shift.period)}. Until it has one, your units do not count as "
        "staffed. If nobody is on, report no units staffed.",
        expires_at=shift.period.end - roster.remind_before if is_late else late_from,
        with_chiefs=is_late,
    )


def crews_ending(timelines: Timelines, now: datetime) -> Iterator[tuple[RosterUnit, datetime]]:
    """Each unit that is about to run out in mid-shift, and when."""
    roster = timelines.roster
    for unit_id in timelines.spans:
        unit = roster.units[unit_id]
        runs_out = timelines.staffing(unit, now).runs_out
        is_near = runs_out and runs_out - now <= roster.warn_before_end
        if runs_out and is_near and roster.clock.shift_at(runs_out).period.start != runs_out:
            yield unit, runs_out


def crew_reminder(
    timelines: Timelines, unit: RosterUnit, runs_out: datetime, now: datetime
) -> Reminder:
    clock = timelines.roster.clock
    title, ends = unit.title(timelines.staffing(unit, now).level), clock.hhmm(runs_out)
    return Reminder(
        kind="crew ending",
        topic=crew_topic(unit.id, runs_out),
        agency_id=unit.agency_id,
        shift=clock.shift_at(runs_out),
        subject=f"{title} is staffed only until {ends}",
        body=f"From {ends} the ECC will not count {title} as staffed. If the crew is staying, "
        "report its new hours. If it is going home, there is nothing to do.",
        expires_at=runs_out,
    )


def check_within_link(update: Update, shift: Shift, clock: CountyClock, now: datetime) -> None:
    """A link speaks for its own shift. A crew that is on in it may stay for 24 hours."""
    start, end = shift.period.start - clock.lead, shift.period.end
    if isinstance(update, Staffed | NoCrew):
        period = update.period.onward_from(now)
        if isinstance(update, Staffed):
            end = max(end, period.start + DAY + clock.lead)
        is_inside = period.within(Period(start, end)) == period
        if period.is_empty or (is_inside and period.overlaps(shift.period)):
            return
    raise Refused(
        f"This link reports only for {clock.spelled_out(shift.period)}. "
        "Change the hours, or sign in to report others."
    )
