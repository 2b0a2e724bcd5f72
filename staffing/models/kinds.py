"""What a unit can be and do: capabilities, unit types and levels of care."""

from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models

from staffing.models.naming import Retirable, unique_name
from staffing.models.standard_codes import NEMSIS_LEVELS
from staffing.rules.crews import LARGEST_CREW


class DueOrder(models.TextChoices):
    """A box has a main order, and may keep a separate one for each of the others."""

    MAIN = "main"
    EMS = "ems", "EMS"
    FIRE = "fire"
    CHIEF = "chief"


class Capability(models.Model):
    code = models.CharField(max_length=30, help_text="As it is written in files, like engine.")
    name = models.CharField(max_length=40)
    due_order = models.CharField(
        max_length=5,
        choices=DueOrder,
        default=DueOrder.FIRE,
        help_text="Which order to follow in a box that keeps separate ones.",
    )
    on_board = models.BooleanField(
        "list on the board", default=False, help_text="Gives it a next-due list of its own."
    )

    class Meta:
        verbose_name_plural = "capabilities"
        ordering = ["id"]
        constraints = [unique_name("code", name="capability_code_unique")]

    def __str__(self) -> str:
        return self.name


class UnitType(models.Model):
    name = models.CharField(max_length=40)
    capabilities = models.ManyToManyField(Capability, blank=True, related_name="unit_types")
    has_levels = models.BooleanField(
        "staffed by level", default=False, help_text="Reports say Medic, Trauma and so on."
    )
    min_crew = models.PositiveSmallIntegerField(
        "minimum crew",
        default=1,
        validators=[MinValueValidator(1), MaxValueValidator(LARGEST_CREW)],
    )

    class Meta:
        ordering = ["id"]
        constraints = [unique_name("name", name="unit_type_name_unique")]

    def __str__(self) -> str:
        return self.name


class Level(Retirable):
    name = models.CharField(max_length=20)
    code = models.CharField(max_length=10, help_text="Typed before a unit's number, like MDC.")
    also_typed = models.CharField(
        max_length=100, blank=True, help_text="Other spellings, with commas between."
    )
    rank = models.PositiveSmallIntegerField(help_text="1 is the highest level.")
    transports = models.BooleanField("counts as transport", default=True)
    min_paramedics = models.PositiveSmallIntegerField(
        "minimum paramedics", default=0, validators=[MaxValueValidator(LARGEST_CREW)]
    )
    min_emts = models.PositiveSmallIntegerField(
        "minimum EMTs",
        default=0,
        validators=[MaxValueValidator(LARGEST_CREW)],
        help_text="A paramedic counts as an EMT.",
    )
    nemsis_code = models.CharField(
        "NEMSIS level",
        max_length=7,
        blank=True,
        choices={code: f"{label} ({code})" for code, label in NEMSIS_LEVELS.items()},
        help_text="Its level of service in national EMS reporting. It does not affect who is sent.",
    )

    class Meta:
        ordering = ["rank", "id"]
        constraints = [
            unique_name("name", name="level_name_unique"),
            unique_name("code", name="level_code_unique"),
        ]

    def __str__(self) -> str:
        return self.name

    @property
    def spellings(self) -> tuple[str, ...]:
        return (self.code, *filter(None, map(str.strip, self.also_typed.split(","))))
