import re
from datetime import time
from zoneinfo import available_timezones

from django.core.exceptions import ValidationError
from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models

_START = re.compile(r"([01][0-9]|2[0-3]):?([0-5][0-9])")


def read_shift_starts(text: str) -> tuple[time, ...]:
    found = [_START.fullmatch(piece) for piece in text.replace(",", " ").split()]
    starts = {time(int(match[1]), int(match[2])) for match in found if match}
    if not found or len(starts) < len(found) or len(starts) > 4:
        raise ValidationError("Give one to four different 24-hour times, like 0600, 1800.")
    return tuple(sorted(starts))


def validate_shift_starts(text: str) -> None:
    read_shift_starts(text)


def time_zones() -> set[str]:
    """Without two files that sit among the zones: the server's own setting, and a placeholder."""
    return available_timezones() - {"localtime", "Factory"}


def validate_time_zone(name: str) -> None:
    if name not in time_zones():
        raise ValidationError(f"“{name}” is not a time zone. Use a name like America/New_York.")


class Weekday(models.TextChoices):
    MONDAY = "monday"
    TUESDAY = "tuesday"
    WEDNESDAY = "wednesday"
    THURSDAY = "thursday"
    FRIDAY = "friday"
    SATURDAY = "saturday"
    SUNDAY = "sunday"


class County(models.Model):
    """The county's own settings. There is one row."""

    name = models.CharField(max_length=100, blank=True)
    time_zone = models.CharField(
        max_length=60, default="America/New_York", validators=[validate_time_zone]
    )
    shift_starts = models.CharField(
        max_length=40,
        default="0600, 1800",
        validators=[validate_shift_starts],
        help_text="24-hour times. A single time means one 24-hour shift.",
    )
    ecc_phone = models.CharField(
        "ECC phone", max_length=30, blank=True, help_text="Officers are told to ring this number."
    )
    lead_minutes = models.PositiveSmallIntegerField(
        "coming shift, minutes before",
        default=120,
        validators=[MaxValueValidator(360)],
        help_text="This long before a start, forms and typed hours mean the coming one.",
    )
    longest_report_hours = models.PositiveSmallIntegerField(
        "longest report, hours",
        default=72,
        validators=[MinValueValidator(25), MaxValueValidator(168)],
    )
    furthest_ahead_days = models.PositiveSmallIntegerField(
        "furthest report ahead, days",
        default=14,
        validators=[MinValueValidator(1), MaxValueValidator(60)],
    )
    phone_after_minutes = models.PositiveSmallIntegerField(
        "unseen change, minutes",
        default=2,
        validators=[MinValueValidator(1), MaxValueValidator(60)],
        help_text="After this, an officer whose change nobody has seen is told to phone.",
    )
    announcement_day = models.CharField(
        max_length=10, choices=Weekday, default=Weekday.MONDAY.value
    )
    announcements_due = models.TimeField(
        "announcements due by",
        default=time(16),
        help_text="One that comes later that day, or after the reading, waits for a supervisor.",
    )
    announcements_read = models.TimeField(
        "announcements read at", default=time(20), help_text="The board prompts from this time."
    )
    command_notice_minutes = models.PositiveSmallIntegerField(
        "command staff notice, minutes",
        default=120,
        validators=[MinValueValidator(10), MaxValueValidator(1440)],
        help_text="How long it is retried, and the board shows who has not acknowledged.",
    )
    station_copy_minutes = models.PositiveSmallIntegerField(
        "station's copy of an alert, minutes",
        default=10,
        validators=[MinValueValidator(1), MaxValueValidator(60)],
        help_text="A copy that could not be sent in this time is dropped.",
    )
    remind_before_minutes = models.PositiveSmallIntegerField(
        "first reminder, minutes before",
        default=30,
        validators=[MinValueValidator(1), MaxValueValidator(180)],
        help_text="Before a shift starts, to the officers of an agency that has not reported.",
    )
    remind_after_minutes = models.PositiveSmallIntegerField(
        "second reminder, minutes after",
        default=15,
        validators=[MaxValueValidator(120)],
        help_text="After it starts, to the agency's chiefs as well.",
    )
    warn_before_end_minutes = models.PositiveSmallIntegerField(
        "crew ending, minutes before",
        default=30,
        validators=[MaxValueValidator(180)],
        help_text="Officers are warned before a crew's hours end in mid-shift. 0 turns it off.",
    )
    gap_depth = models.PositiveSmallIntegerField(
        default=2,
        validators=[MinValueValidator(1), MaxValueValidator(10)],
        help_text="A box has a gap when this many of its first due stations have nothing to send.",
    )
    on_time_seconds = models.PositiveSmallIntegerField(
        "on time in reports, seconds",
        default=300,
        validators=[MinValueValidator(30), MaxValueValidator(1800)],
        help_text="From alert to en route, for every month's reports. It moves no dispatch clock.",
    )
    run_card_prefix = models.CharField(
        max_length=20,
        blank=True,
        help_text="FIRE, if imported run cards write your own station 901 as FIRE/901.",
    )

    class Meta:
        verbose_name = "county settings"
        verbose_name_plural = "county settings"
        constraints = [models.CheckConstraint(condition=models.Q(id=1), name="one_county")]

    def __str__(self) -> str:
        return self.name or "County settings"
