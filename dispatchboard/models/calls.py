"""Calls and their logs. A log is only added to: an undo is an entry of its own."""

from dataclasses import fields

from django.db import models

from dispatchboard.calls.rules.events import Event, Kind
from dispatchboard.models.boxes import Box
from dispatchboard.models.procedure import CallType, choices_of
from dispatchboard.rules.activity import Activity, Status
from portal.journal.models import Attributed
from staffing.models import Level, Station, Unit

#: The columns of a `CallEvent` that make up an `Event`, in its order.
EVENT_FIELDS = tuple(field.name for field in fields(Event) if field.name != "other_call")


class Call(models.Model):
    opened_at = models.DateTimeField(db_index=True)
    closed_at = models.DateTimeField(null=True, blank=True, db_index=True)
    call_type = models.ForeignKey(CallType, models.PROTECT, related_name="calls")
    box = models.ForeignKey(Box, models.PROTECT, null=True, blank=True, related_name="calls")
    terms = models.JSONField(help_text="The rules and the run card that it started under.")

    def __str__(self) -> str:
        return f"Call {self.pk}"


class LogEntry(Attributed):
    """One action on a call, or a unit's status away from any call."""

    call = models.ForeignKey(Call, models.PROTECT, null=True, blank=True, related_name="log")
    text = models.TextField("what")
    cautions = models.TextField(blank=True)  # a sentence to a line
    due_at = models.DateTimeField(null=True, blank=True)  # of the prompt that it dealt with
    key = models.CharField(max_length=64, unique=True, null=True, editable=False)  # noqa: DJ001
    undoes = models.OneToOneField(
        "self", models.PROTECT, null=True, blank=True, related_name="undone_by"
    )

    class Meta:
        verbose_name_plural = "log entries"

    def __str__(self) -> str:
        return self.text


class CallEvent(models.Model):
    """An `Event`, stored. It stops counting when its entry is undone."""

    entry = models.ForeignKey(LogEntry, models.PROTECT, related_name="events")
    call = models.ForeignKey(Call, models.PROTECT, related_name="events")
    kind = models.CharField(max_length=30, choices=choices_of(Kind))
    need = models.PositiveSmallIntegerField(null=True, blank=True)
    station = models.ForeignKey(Station, models.PROTECT, null=True, blank=True, related_name="+")
    unit = models.ForeignKey(Unit, models.PROTECT, null=True, blank=True, related_name="+")
    label = models.TextField(blank=True)
    level = models.ForeignKey(Level, models.PROTECT, null=True, blank=True, related_name="+")
    number = models.PositiveIntegerField(null=True, blank=True)
    counts = models.BooleanField(default=False)
    note = models.TextField(blank=True)

    def __str__(self) -> str:
        return f"{self.kind} {self.label}".strip()


class UnitActivity(models.Model):
    """What a unit was doing for a while. With no open row, it is in quarters."""

    unit = models.ForeignKey(Unit, models.PROTECT, related_name="activities")
    status = models.CharField(max_length=20, choices=choices_of(Status))
    call = models.ForeignKey(Call, models.PROTECT, null=True, blank=True, related_name="+")
    left_quarters = models.BooleanField()
    starts = models.DateTimeField()
    ends = models.DateTimeField(null=True, blank=True)
    begun_by = models.ForeignKey(LogEntry, models.PROTECT, related_name="began")
    ended_by = models.ForeignKey(
        LogEntry, models.PROTECT, null=True, blank=True, related_name="ended"
    )

    class Meta:
        verbose_name_plural = "unit activities"
        indexes = [models.Index(fields=["ends", "starts"], name="activity_by_period")]
        constraints = [
            models.UniqueConstraint(
                fields=["unit"], condition=models.Q(ends=None), name="a_unit_does_one_thing"
            )
        ]

    def __str__(self) -> str:
        return f"{self.unit} {self.status}"

    @property
    def activity(self) -> Activity:
        return Activity(Status(self.status), self.call_id, self.left_quarters)


class ErrorReview(Attributed):
    """A supervisor's answer to a recommendation that the field said was wrong."""

    error = models.OneToOneField(CallEvent, models.PROTECT, related_name="review")
    finding = models.TextField()

    def __str__(self) -> str:
        return self.finding
