from datetime import datetime, timedelta

from django.db import transaction

from dispatchboard.demo.bulletins import send_bulletins
from dispatchboard.demo.calls import run_calls
from dispatchboard.demo.county import build_county
from dispatchboard.demo.people import add_people
from dispatchboard.demo.staffing import report_shifts
from portal.accounts.actor import Actor, Route

_AGE = timedelta(hours=37)


@transaction.atomic
def build_demo(*, password: str, now: datetime) -> None:
    """Fill an empty database, through the same actions that the pages use."""
    by = Actor.system(Route.COMMAND)
    build_county(by, now - _AGE)
    add_people(by, password, now - _AGE)
    report_shifts(now)
    run_calls(now)
    send_bulletins(now)
