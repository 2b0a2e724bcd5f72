from datetime import time

from django.utils import timezone

from staffing.queries.roster import current_roster
from staffing.rules.call_signs import find_unit
from staffing.schedules.actions import add_schedule
from staffing.schedules.rules.patterns import Pattern, Repeats
from staffing.schedules.rules.plans import Plan
from tests.county import SYSTEM

ALWAYS = Pattern(Repeats.ALWAYS)
WEEKDAYS = Pattern(Repeats.WEEKLY, frozenset(range(5)), hours=(time(6), time(18)))


def plan(name, pattern):
    named = find_unit(current_roster(), name)
    return Plan(named.unit.id, pattern, named.level.id if named.level else None)


def schedule(name, pattern=ALWAYS, by=SYSTEM):
    return add_schedule(by=by, plan=plan(name, pattern), now=timezone.now())
