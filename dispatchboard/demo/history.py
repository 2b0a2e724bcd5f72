"""The demo's invented past: shifts reported well and badly, and a call in each."""

from collections.abc import Sequence
from datetime import datetime, timedelta
from random import Random

from dispatchboard.demo.calls import DISPATCHER
from dispatchboard.demo.county import CAREER
from dispatchboard.demo.past_calls import run_past_call
from dispatchboard.demo.staffing import USUAL, send_updates, staffed_for
from portal.accounts.actor import Actor, Route
from staffing.actions.acknowledging import acknowledge_change
from staffing.actions.expiry import record_expiries
from staffing.actions.rollover import roll_over
from staffing.queries.roster import current_roster
from staffing.rules.periods import Period
from staffing.rules.roster import Roster, RosterAgency
from staffing.rules.shifts import Shift
from staffing.rules.updates import NoCrew, Update
from staffing.schedules.actions import extend_schedules

_SEED = 6
_WORKER = Actor.system(Route.WORKER)
_STRUGGLING = ("Elm Ferry Rescue", "Elm Ferry Fire", "Fern Springs Fire", "Birch Hollow Rescue")
_A_WEEK = 14  # shifts


def live_through(shifts: Sequence[Shift]) -> None:
    """In the order in which it would have happened, so that any moment of it can be replayed."""
    dice, roster = Random(_SEED), current_roster()
    volunteers = [agency for agency in roster.agencies.values() if agency.name != CAREER]
    next_due = dict.fromkeys(volunteers, 0)  # the first shift that each has not dealt with
    for n, shift in enumerate(shifts):
        start, reports = shift.period.start, []
        for agency in (one for one in volunteers if next_due[one] == n):
            slips = 0.3 if agency.name in _STRUGGLING else 0.08
            if dice.random() < slips:
                next_due[agency] = min(n + dice.randint(1, 2), len(shifts))
                continue
            next_due[agency] = min(n + dice.randint(3, 5), len(shifts))
            period = Period(start, shifts[next_due[agency] - 1].period.end)
            minutes = dice.randint(5, 110) * (1 if dice.random() < 2 * slips else -1)
            updates = _updates(roster, agency, period, has_crew=dice.random() > slips)
            reports.append((start + timedelta(minutes=minutes), updates))
        reports.sort(key=lambda report: report[0])

        _send([report for report in reports if report[0] < start], roster)
        roll_over(by=_WORKER, now=start)
        record_expiries(by=_WORKER, now=start)
        if n % _A_WEEK == _A_WEEK - 1:
            extend_schedules(by=_WORKER, now=start)
        _send([report for report in reports if report[0] > start], roster)
        alerted = start + timedelta(seconds=dice.randint(2 * 3600, 6 * 3600))
        run_past_call(dice, alerted, with_error=n == len(shifts) - 3)


def _updates(
    roster: Roster, agency: RosterAgency, period: Period, *, has_crew: bool
) -> list[Update]:
    if has_crew and USUAL[agency.name]:
        return [staffed_for(roster, name, period) for name in USUAL[agency.name].split()]
    return [NoCrew(unit.id, period) for unit in roster.units_of(agency.id)]


def _send(reports: Sequence[tuple[datetime, list[Update]]], roster: Roster) -> None:
    for made, updates in reports:
        sent = send_updates(roster, updates, made)
        if sent.is_mid_shift:
            seen = made + timedelta(seconds=40)
            acknowledge_change(by=DISPATCHER, submission_id=sent.pk, now=seen)
