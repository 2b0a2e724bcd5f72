"""Special announcements, and who wants a copy of a station's alerts."""

from django.conf import settings
from django.db import models

from dispatchboard.bulletins.rules.announcements import Standing
from dispatchboard.models.procedure import choices_of
from portal.journal.models import Attributed
from staffing.models import Station


class Announcement(Attributed):
    """Something to be read on the air. The journal holds each step that it went through."""

    text = models.TextField()
    standing = models.CharField(max_length=10, choices=choices_of(Standing), db_index=True)
    read_from = models.DateTimeField()
    outcome = models.TextField(blank=True)  # the last thing done with it, and by whom
    key = models.CharField(max_length=64, unique=True, null=True, editable=False)  # noqa: DJ001

    def __str__(self) -> str:
        return self.text


class CopyRequest(models.Model):
    """It counts only while the person is a member of the station's agency."""

    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="+")
    station = models.ForeignKey(Station, models.CASCADE, related_name="+")

    class Meta:
        constraints = [models.UniqueConstraint(fields=["user", "station"], name="ask_once")]

    def __str__(self) -> str:
        return f"{self.station} for {self.user}"
