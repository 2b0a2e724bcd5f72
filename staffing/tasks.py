from django.utils import timezone

from portal.accounts.actor import Actor, Route
from portal.celery import every
from staffing.actions.expiry import record_expiries
from staffing.actions.rollover import roll_over
from staffing.reminders.actions import send_reminders
from staffing.schedules.actions import extend_schedules

_WORKER = Actor.system(Route.WORKER)


@every(seconds=10)
def rollover() -> None:
    roll_over(by=_WORKER, now=timezone.now())


@every(seconds=10)
def expiry() -> None:
    record_expiries(by=_WORKER, now=timezone.now())


@every(seconds=60)
def schedules() -> None:
    extend_schedules(by=_WORKER, now=timezone.now())


@every(seconds=10)
def reminders() -> None:
    send_reminders(by=_WORKER, now=timezone.now())
