from django.utils import timezone

from dispatchboard.setup.actions.uploads import discard_old_uploads
from portal.celery import every


@every(seconds=600)
def clear_uploads() -> None:
    discard_old_uploads(now=timezone.now())
