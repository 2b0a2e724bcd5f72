from datetime import datetime, timedelta

from django.db import transaction

from dispatchboard.demo.bulletins import send_bulletins
from dispatchboard.demo.calls import run_calls
from dispatchboard.demo.county import build_county
from dispatchboard.demo.history import live_through
from dispatchboard.demo.people import add_people
from dispatchboard.demo.staffing import add_schedules, report_shifts
from dispatchboard.setup.actions.county import confirm_county, confirm_rules
from portal.accounts.actor import Actor, Route
from staffing.models import County
from staffing.queries.roster import current_roster

_RECENT = 2  # the shifts before this one that `report_shifts` fills


@transaction.atomic
def build_demo(*, password: str, now: datetime, days_of_history: int) -> None:
    """Fill an empty database, through the same actions that the pages use."""
    by = Actor.system(Route.COMMAND)
    clock = current_roster().clock
    shifts = [clock.shift_at(now)]
    for _ in range(_RECENT + days_of_history * len(clock.shift_starts)):
        shifts.insert(0, clock.shift_before(shifts[0]))
    founded = shifts[0].period.start - timedelta(hours=2)
    build_county(by, founded)
    _confirm_defaults(by, founded)
    add_people(by, password, founded)
    add_schedules(founded)
    live_through(shifts[: -_RECENT - 1])
    report_shifts(now)
    run_calls(now)
    send_bulletins(now)


def _confirm_defaults(by: Actor, now: datetime) -> None:
    settings = County.objects.values("name", "time_zone", "shift_starts", "ecc_phone").get()
    confirm_county(by=by, now=now, **settings)
    confirm_rules(by=by, preset=None, now=now)
