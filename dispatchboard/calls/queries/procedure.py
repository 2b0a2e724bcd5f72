from functools import lru_cache

from dispatchboard.calls.rules.policy import CallKind, CallPlan, Procedure, ResponseMode, Wanted
from dispatchboard.models import CallType, DispatchRules
from dispatchboard.rules.availability import Need
from portal.journal.models import Pulse
from portal.journal.queries import read_pulse
from staffing.queries.roster import current_roster
from staffing.rules.roster import Roster


def current_procedure(pulse: Pulse | None = None) -> Procedure:
    """The rules and call types, which each process reads once for each change to the setup."""
    return _procedure((pulse or read_pulse()).setup_stamp)


@lru_cache(maxsize=1)
def _procedure(setup_stamp: str) -> Procedure:
    roster = current_roster()
    in_use = CallType.objects.filter(retired=False).prefetch_related("needs__capability")
    plans = {row.pk: plan_of(row, roster) for row in in_use}
    return Procedure(DispatchRules.objects.get().policy, plans)


def plan_of(row: CallType, roster: Roster) -> CallPlan:
    needs = tuple(
        Wanted(Need(need.capability.code, roster.level(need.lowest_level_id)), need.count)
        for need in row.needs.all()
    )
    return CallPlan(row.pk, row.name, row.code, CallKind(row.kind), ResponseMode(row.mode), needs)
