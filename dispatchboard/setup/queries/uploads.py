from datetime import datetime

from django.db.models import QuerySet

from dispatchboard.models import Upload
from dispatchboard.spreadsheets.reading.files import File
from portal.accounts.actor import Actor


def uploads_of(actor: Actor, now: datetime) -> QuerySet[Upload]:
    return Upload.objects.filter(user=actor.user_id, expires_at__gt=now)


def files_in(upload: Upload) -> list[File]:
    return [File(one.name, bytes(one.content)) for one in upload.files.all()]
