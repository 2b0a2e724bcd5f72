from django.db import models

from portal.api.models import Token
from staffing.models.reports import Submission
from staffing.models.roster import Unit


class FeedItem(models.Model):
    """What a token last sent about a unit, kept only to know a resend. It is not history."""

    token = models.ForeignKey(Token, models.CASCADE, related_name="+")
    unit = models.ForeignKey(Unit, models.CASCADE, related_name="+")
    words = models.TextField()
    hours = models.TextField(blank=True)
    starts = models.DateTimeField(null=True)
    ends = models.DateTimeField(null=True)
    submission = models.ForeignKey(Submission, models.CASCADE, null=True, related_name="+")

    def __str__(self) -> str:
        return f"{self.unit} {self.words}"
