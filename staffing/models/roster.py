"""Agencies, their stations and their units."""

from django.conf import settings
from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.utils import timezone

from staffing.models.kinds import Capability, UnitType
from staffing.models.naming import Retirable, unique_name
from staffing.models.standard_codes import NERIS_UNIT_TYPES
from staffing.rules.updates import MOST_CREWS


class Agency(Retirable):
    name = models.CharField(max_length=100)
    phone = models.CharField(max_length=30, blank=True)
    expected_to_report = models.BooleanField(
        default=True, help_text="The board lists it when it has not reported for a shift."
    )
    career = models.BooleanField(default=False, help_text="Its crews are paid staff.")
    # Rollover holds it to no shift that began before this.
    added_at = models.DateTimeField(default=timezone.now, editable=False)

    class Meta:
        verbose_name_plural = "agencies"
        ordering = ["name"]
        constraints = [unique_name("name", name="agency_name_unique")]

    def __str__(self) -> str:
        return self.name


class Membership(models.Model):
    """An officer or a chief may report for this agency."""

    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="memberships")
    agency = models.ForeignKey(Agency, models.CASCADE, related_name="memberships")

    class Meta:
        constraints = [models.UniqueConstraint(fields=["user", "agency"], name="member_once")]

    def __str__(self) -> str:
        return f"{self.user} of {self.agency}"


class Station(Retirable):
    code = models.CharField(max_length=30, help_text="As run cards write it, like R1 or 901.")
    name = models.CharField(
        max_length=100, blank=True, help_text="As it is said on the air, like Rescue 1."
    )
    agency = models.ForeignKey(
        Agency,
        models.PROTECT,
        null=True,
        blank=True,
        related_name="stations",
        help_text="Leave empty for another county's station.",
    )
    phone = models.CharField(max_length=30, blank=True, help_text="If not the agency's.")

    class Meta:
        ordering = ["code"]
        constraints = [unique_name("code", name="station_code_unique")]

    def __str__(self) -> str:
        if self.name:
            return self.name
        return self.code if " " in self.code else f"Station {self.code}"


class SharedCrew(Retirable):
    """Units at one station that have fewer crews than vehicles."""

    station = models.ForeignKey(Station, models.PROTECT, related_name="shared_crews")
    name = models.CharField(max_length=60, default="Duty crew")
    crews = models.PositiveSmallIntegerField(
        default=1,
        validators=[MinValueValidator(1), MaxValueValidator(MOST_CREWS)],
        help_text="While this many of its units are away, the others are unavailable.",
    )

    class Meta:
        ordering = ["station__code", "name"]
        constraints = [
            models.UniqueConstraint(fields=["station", "name"], name="shared_crew_name_unique")
        ]

    def __str__(self) -> str:
        return f"{self.station}: {self.name}"


class Unit(Retirable):
    call_sign = models.CharField(max_length=30)
    type = models.ForeignKey(UnitType, models.PROTECT, related_name="units")
    station = models.ForeignKey(Station, models.PROTECT, related_name="units")
    agency = models.ForeignKey(
        Agency, models.PROTECT, related_name="units", help_text="Whose officers report it."
    )
    extra_capabilities = models.ManyToManyField(
        Capability, blank=True, related_name="units", help_text="Besides those of its type."
    )
    shared_crew = models.ForeignKey(
        SharedCrew, models.SET_NULL, null=True, blank=True, related_name="units"
    )
    neris_type = models.CharField(
        "NERIS type",
        max_length=30,
        blank=True,
        choices=NERIS_UNIT_TYPES,
        help_text="Its unit type in national fire reporting. It does not affect who is sent.",
    )

    class Meta:
        ordering = ["call_sign"]
        constraints = [unique_name("call_sign", name="unit_call_sign_unique")]

    def __str__(self) -> str:
        return self.call_sign


class Alias(models.Model):
    """Another name that people say for a unit, like Wagon 1107."""

    unit = models.ForeignKey(Unit, models.CASCADE, related_name="aliases")
    name = models.CharField(max_length=40)

    class Meta:
        verbose_name_plural = "aliases"
        ordering = ["name"]
        constraints = [models.UniqueConstraint(fields=["unit", "name"], name="alias_once")]

    def __str__(self) -> str:
        return self.name
