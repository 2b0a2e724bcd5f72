from datetime import datetime, timedelta

from django.db import transaction

from dispatchboard.demo.bulletins import send_bulletins
from dispatchboard.demo.calls import run_calls
from dispatchboard.demo.county import build_county
from dispatchboard.demo.people import add_people
from dispatchboard.demo.staffing import report_shifts
from dispatchboard.setup.actions.county import confirm_county, confirm_rules
from portal.accounts.actor import Actor, Route
from staffing.models import County

_AGE = timedelta(hours=37)


@transaction.atomic
def build_demo(*, password: str, now: datetime) -> None:
    """Fill an empty database, through the same actions that the pages use."""
    by = Actor.system(Route.COMMAND)
    build_county(by, now - _AGE)
    _confirm_defaults(by, now - _AGE)
    add_people(by, password, now - _AGE)
    report_shifts(now)
    run_calls(now)
    send_bulletins(now)


def _confirm_defaults(by: Actor, now: datetime) -> None:
    settings = County.objects.values("name", "time_zone", "shift_starts", "ecc_phone").get()
    confirm_county(by=by, now=now, **settings)
    confirm_rules(by=by, preset=None, now=now)
