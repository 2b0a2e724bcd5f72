from django.db import models

from staffing.models.roster import Agency


class ShiftRecord(models.Model):
    """Whether an agency reported for a shift. Rollover writes it when the shift closes."""

    class Outcome(models.TextChoices):
        ON_TIME = "on time"
        LATE = "late"
        NOT_REPORTED = "not reported"

    agency = models.ForeignKey(Agency, models.PROTECT, related_name="shift_records")
    starts = models.DateTimeField(db_index=True)
    ends = models.DateTimeField()
    expected = models.BooleanField("expected to report")
    outcome = models.CharField(max_length=12, choices=Outcome)
    reported_at = models.DateTimeField(null=True, blank=True)

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["agency", "starts"], name="one_record_a_shift")
        ]

    def __str__(self) -> str:
        return f"{self.agency}: {self.outcome}"
