"""Files that wait for their import. Until then they are no change to the county."""

from collections.abc import Sequence
from dataclasses import asdict
from datetime import datetime, timedelta

from django.db import transaction

from dispatchboard.models import Upload, UploadFile
from dispatchboard.setup.queries.uploads import files_in
from dispatchboard.spreadsheets.answers import Answers
from dispatchboard.spreadsheets.importing import import_county
from dispatchboard.spreadsheets.plan import Plan
from dispatchboard.spreadsheets.reading.files import File
from portal.accounts.actor import Actor
from portal.accounts.roles import Can

_KEPT_FOR = timedelta(hours=24)
_MOST_EACH = 5


@transaction.atomic
def keep_upload(*, by: Actor, files: Sequence[File], now: datetime) -> Upload:
    by.require(Can.ADMINISTER)
    assert by.user_id is not None  # only a person uploads
    own = Upload.objects.filter(user_id=by.user_id).order_by("-expires_at")
    Upload.objects.filter(pk__in=[old.pk for old in own[_MOST_EACH - 1 :]]).delete()
    upload = Upload.objects.create(user_id=by.user_id, expires_at=now + _KEPT_FOR)
    for file in files:
        UploadFile.objects.create(upload=upload, name=file.name, content=file.content)
    return upload


def keep_answers(*, by: Actor, upload: Upload, answers: Answers) -> None:
    by.require(Can.ADMINISTER)
    upload.answers = asdict(answers)
    Upload.objects.filter(pk=upload.pk).update(answers=upload.answers)


def preview_upload(*, by: Actor, upload: Upload, now: datetime) -> Plan:
    answers = Answers(**upload.answers)
    return import_county(by=by, files=files_in(upload), answers=answers, now=now, dry_run=True)


def import_upload(*, by: Actor, upload: Upload, fingerprint: str, now: datetime) -> Plan:
    """Of two clicks, the second finds that the fingerprint no longer fits, and writes nothing."""
    files, answers = files_in(upload), Answers(**upload.answers)
    plan = import_county(by=by, files=files, answers=answers, fingerprint=fingerprint, now=now)
    if plan.written:
        with transaction.atomic():
            outcome = "\n".join(map(str, plan.tallies))
            Upload.objects.filter(pk=upload.pk).update(outcome=outcome)
            upload.files.all().delete()
    return plan


def discard_upload(*, by: Actor, upload: Upload) -> None:
    by.require(Can.ADMINISTER)
    upload.delete()


def discard_old_uploads(*, now: datetime) -> None:
    Upload.objects.filter(expires_at__lte=now).delete()
