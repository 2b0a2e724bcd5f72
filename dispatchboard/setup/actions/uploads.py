"""Files that wait for their import. Until then they are no change to the county."""

from collections.abc import Sequence
from datetime import datetime, timedelta

from django.db import transaction

from dispatchboard.models import Upload, UploadFile
from dispatchboard.spreadsheets.reading.files import File
from portal.accounts.actor import Actor
from portal.accounts.roles import Can

KEPT_FOR = timedelta(hours=24)
_MOST_EACH = 5


@transaction.atomic
def keep_upload(*, by: Actor, files: Sequence[File], now: datetime) -> Upload:
    by.require(Can.ADMINISTER)
    assert by.user_id is not None  # only a person uploads
    own = Upload.objects.filter(user_id=by.user_id).order_by("-expires_at")
    Upload.objects.filter(pk__in=[old.pk for old in own[_MOST_EACH - 1 :]]).delete()
    upload = Upload.objects.create(user_id=by.user_id, expires_at=now + KEPT_FOR)
    for file in files:
        UploadFile.objects.create(upload=upload, name=file.name, content=file.content)
    return upload


def discard_upload(*, by: Actor, upload: Upload) -> None:
    by.require(Can.ADMINISTER)
    upload.delete()


def discard_old_uploads(*, now: datetime) -> None:
    Upload.objects.filter(expires_at__lte=now).delete()
