from django.utils import timezone

from portal.accounts.actor import Actor, Route
from portal.celery import every
from staffing.actions.expiry import record_expiries
from staffing.actions.rollover import roll_over

_WORKER = Actor.system(Route.WORKER)


@every(seconds=10)
def rollover() -> None:
    roll_over(by=_WORKER, now=timezone.now())


@every(seconds=10)
def expiry() -> None:
    record_expiries(by=_WORKER, now=timezone.now())
