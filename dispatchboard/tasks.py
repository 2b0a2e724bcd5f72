from django.utils import timezone

from dispatchboard.coverage.actions.ahead_notices import send_gap_notice
from dispatchboard.setup.actions.uploads import discard_old_uploads
from portal.accounts.actor import Actor, Route
from portal.celery import every


@every(seconds=600)
def clear_uploads() -> None:
    discard_old_uploads(now=timezone.now())


@every(seconds=60)
def gap_notice() -> None:
    send_gap_notice(by=Actor.system(Route.WORKER), now=timezone.now())
