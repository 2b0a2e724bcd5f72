"""Reports that give the demo a believable mix of states at whatever hour it starts."""

from collections.abc import Sequence
from datetime import datetime, time, timedelta

from dispatchboard.demo.calls import DISPATCHER
from dispatchboard.demo.county import CAREER
from portal.accounts.actor import Actor, Route
from portal.accounts.roles import Role
from staffing.actions.acknowledging import acknowledge_change
from staffing.actions.reporting import report_staffing
from staffing.models import Submission
from staffing.queries.roster import current_roster
from staffing.rules.call_signs import find_unit
from staffing.rules.crews import Crew
from staffing.rules.periods import Period
from staffing.rules.roster import Roster
from staffing.rules.shifts import Shift
from staffing.rules.updates import NoCrew, OutOfService, Staffed, Update
from staffing.schedules.actions import add_schedule, extend_schedules
from staffing.schedules.rules.patterns import Pattern, Repeats
from staffing.schedules.rules.plans import Plan

#: What each agency usually staffs.
USUAL = {
    CAREER: "MDC1000 E101 L101 BC1",  # it confirms these, and leaves the rest to its schedules
    "Alder Court Rescue": "MDC100 RES101",
    "Alder Court Fire": "E11 L11",
    "Birch Hollow Rescue": "TRM200",
    "Birch Hollow Fire": "E21",
    "Cedar Gap Rescue": "MDC300 SQD302",
    "Cedar Gap Fire": "Q31",
    "Dogwood Mills Rescue": "RES400",
    "Dogwood Mills Fire": "E41",
    "Elm Ferry Rescue": "RES500",
    "Elm Ferry Fire": "",
    "Fern Springs Rescue": "RES600",
    "Fern Springs Fire": "E61",
    "Ginseng Ridge Fire": "RES700 E71",
    "Hickory Flat Fire": "TRM800 E81",
}
_SCHEDULES = {
    "MDC1000 TRM1001 E101 L101 BC1 TRM1100 E111 BC2 MDC1200 E121": Pattern(Repeats.ALWAYS),
    "RES1201": Pattern(Repeats.WEEKLY, frozenset(range(5)), hours=(time(6), time(18))),
}
_SILENT_NOW = ("Alder Court Rescue", "Elm Ferry Rescue", "Fern Springs Fire")
_SILENT_NEXT = (*_SILENT_NOW, "Birch Hollow Rescue", "Dogwood Mills Fire", "Ginseng Ridge Fire")
_OFFICER = Actor("Demo duty officer", Role.ADMIN, Route.PORTAL)
_SET_UP = Actor.system(Route.COMMAND)


def report_shifts(now: datetime) -> None:
    """The last two shifts, this one and the next. The demo officer's own is left to report."""
    roster = current_roster()
    clock = roster.clock
    this = clock.shift_at(now)
    last = clock.shift_before(this)
    for shift in (clock.shift_before(last), last, this):
        made = shift.period.start - timedelta(minutes=20)
        _report_shift(roster, shift, made, silent=_SILENT_NOW if shift == this else ())
    earlier = max(this.period.start, now - timedelta(minutes=50))
    _report_shift(roster, clock.shift_after(this), earlier, silent=(*_SILENT_NEXT, CAREER))

    soon = now.replace(minute=now.minute // 5 * 5, second=0, microsecond=0) + timedelta(minutes=45)
    for update in (
        staffed_for(roster, "RES400", Period(earlier, soon)),
        staffed_for(roster, "E21", Period(earlier, this.period.end), Crew(total=2)),
        OutOfService(find_unit(roster, "301").unit.id, "Brakes"),
        OutOfService(find_unit(roster, "L121").unit.id, "Ladder test"),
    ):
        sent = send_updates(roster, [update], earlier)
        if not isinstance(update, Staffed) or not update.crew:  # one is left for the visitor
            acknowledge_change(by=DISPATCHER, submission_id=sent.pk, now=earlier)
    extend_schedules(by=Actor.system(Route.WORKER), now=now)


def add_schedules(made: datetime) -> None:
    roster = current_roster()
    for names, pattern in _SCHEDULES.items():
        for named in (find_unit(roster, name) for name in names.split()):
            plan = Plan(named.unit.id, pattern, named.level_id)
            add_schedule(by=_SET_UP, plan=plan, now=made)


def _report_shift(roster: Roster, shift: Shift, made: datetime, silent: Sequence[str]) -> None:
    scheduled = {find_unit(roster, name).unit for names in _SCHEDULES for name in names.split()}
    for agency in roster.agencies.values():
        if agency.name not in silent:
            updates: dict[int, Update] = {
                unit.id: NoCrew(unit.id, shift.period)
                for unit in roster.units_of(agency.id)
                if unit not in scheduled
            }
            for name in USUAL[agency.name].split():
                staffed = staffed_for(roster, name, shift.period)
                updates[staffed.unit_id] = staffed
            send_updates(roster, list(updates.values()), made)


def staffed_for(roster: Roster, name: str, period: Period, crew: Crew | None = None) -> Staffed:
    named = find_unit(roster, name)
    return Staffed(named.unit.id, period, named.level_id, crew or Crew())


def send_updates(roster: Roster, updates: Sequence[Update], made: datetime) -> Submission:
    agency_id = roster.units[updates[0].unit_id].agency_id
    return report_staffing(by=_OFFICER, agency_id=agency_id, updates=updates, now=made)
