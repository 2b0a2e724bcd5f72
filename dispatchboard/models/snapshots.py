"""Each set-up that the county has had, so that later edits do not change the past."""

from django.db import models


class Snapshot(models.Model):
    """A roster or a set of run cards as compressed JSON, stored once however often it recurs."""

    digest = models.CharField(max_length=64, primary_key=True)
    content = models.BinaryField()

    def __str__(self) -> str:
        return self.digest


class SetupVersion(models.Model):
    """The set-up from `starts` until the next version starts."""

    starts = models.DateTimeField(db_index=True)
    roster = models.ForeignKey(Snapshot, models.PROTECT, related_name="+")
    cards = models.ForeignKey(Snapshot, models.PROTECT, related_name="+")

    def __str__(self) -> str:
        return f"Set-up from {self.starts}"
