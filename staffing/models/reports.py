"""What has been said about staffing. A report is never edited: a later one adds a `Cut` to it."""

from django.db import models

from portal.journal.models import Attributed
from staffing.models.kinds import Level
from staffing.models.roster import Agency, SharedCrew, Unit


class Submission(Attributed):
    """One sending of a form, or one line taken by a dispatcher. It is saved whole or not at all."""

    agency = models.ForeignKey(Agency, models.PROTECT, related_name="submissions")
    key = models.CharField(max_length=64, unique=True, null=True, editable=False)  # noqa: DJ001
    summary = models.TextField()  # a sentence to a line
    cautions = models.TextField(blank=True)
    is_mid_shift = models.BooleanField("needs to be seen by the ECC", default=False)
    seen_at = models.DateTimeField(null=True, blank=True)
    seen_by = models.CharField(max_length=150, blank=True)

    class Meta:
        indexes = [
            models.Index(
                fields=["seen_at"], condition=models.Q(is_mid_shift=True), name="change_seen_at"
            )
        ]

    def __str__(self) -> str:
        return " ".join(self.summary.splitlines())


class Report(models.Model):
    """A unit is staffed, or has no crew, for a period."""

    submission = models.ForeignKey(Submission, models.PROTECT, related_name="reports")
    unit = models.ForeignKey(Unit, models.PROTECT, related_name="reports", db_index=False)
    made_at = models.DateTimeField()
    stated_start = models.DateTimeField()
    starts = models.DateTimeField(help_text="The stated start, or when it was made if later.")
    ends = models.DateTimeField(db_index=True)
    staffed = models.BooleanField()
    level = models.ForeignKey(Level, models.PROTECT, null=True, blank=True, related_name="+")
    crew = models.PositiveSmallIntegerField(null=True, blank=True)
    paramedics = models.PositiveSmallIntegerField(null=True, blank=True)
    emts = models.PositiveSmallIntegerField("EMTs", null=True, blank=True)
    schedule = models.ForeignKey(
        "staffing.Schedule", models.PROTECT, null=True, blank=True, related_name="reports"
    )
    schedule_revision = models.PositiveIntegerField(null=True, blank=True)
    # The expiry job's bookmark. Nothing about availability reads it.
    closed_at = models.DateTimeField(null=True, blank=True)

    class Meta:
        indexes = [
            models.Index(fields=["unit", "ends"], name="report_by_unit"),
            models.Index(fields=["ends"], condition=models.Q(closed_at=None), name="report_open"),
        ]
        constraints = [
            models.CheckConstraint(
                condition=models.Q(ends__gt=models.F("starts")), name="report_ends_after_start"
            ),
            models.CheckConstraint(
                condition=models.Q(starts__gte=models.F("made_at")), name="report_not_backdated"
            ),
            models.UniqueConstraint(
                fields=["schedule", "schedule_revision", "stated_start"],
                condition=models.Q(schedule__isnull=False),
                name="one_report_an_occurrence",
            ),
        ]

    def __str__(self) -> str:
        return f"{self.unit} {'staffed' if self.staffed else 'no crew'}"


class Cut(models.Model):
    """From `made_at` on, it is known that a report stops counting at `ends`."""

    report = models.ForeignKey(Report, models.PROTECT, related_name="cuts")
    submission = models.ForeignKey(Submission, models.PROTECT, related_name="cuts")
    made_at = models.DateTimeField()
    ends = models.DateTimeField()

    def __str__(self) -> str:
        return f"{self.report}, cut short"


class Outage(models.Model):
    """A unit is out of service, until someone puts it back."""

    unit = models.ForeignKey(Unit, models.PROTECT, related_name="outages")
    submission = models.ForeignKey(Submission, models.PROTECT, related_name="outages")
    reason = models.CharField(max_length=100, blank=True)
    starts = models.DateTimeField()
    ends = models.DateTimeField(null=True, blank=True, db_index=True)

    class Meta:
        verbose_name = "time out of service"
        verbose_name_plural = "times out of service"
        constraints = [
            models.UniqueConstraint(
                fields=["unit"], condition=models.Q(ends=None), name="one_open_outage"
            )
        ]

    def __str__(self) -> str:
        return f"{self.unit} out of service"


class Relief(models.Model):
    """A shared crew has more crews than usual for a period. The latest word on a moment stands."""

    shared_crew = models.ForeignKey(SharedCrew, models.PROTECT, related_name="reliefs")
    submission = models.ForeignKey(Submission, models.PROTECT, related_name="reliefs")
    crews = models.PositiveSmallIntegerField()
    made_at = models.DateTimeField()
    starts = models.DateTimeField()
    ends = models.DateTimeField(db_index=True)

    class Meta:
        verbose_name = "relief crew"

    def __str__(self) -> str:
        return f"{self.shared_crew}, {self.crews} crews"
