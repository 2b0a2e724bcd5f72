"""Run cards: each box lists stations in due order."""

from django.db import models

from staffing.models import DueOrder, Station
from staffing.models.naming import Retirable, unique_name

LONGEST_ORDER = 200


class Box(Retirable):
    number = models.CharField(max_length=30, help_text="Text, so 0101 is not 101.")
    name = models.CharField(max_length=100, blank=True, help_text="The area that it covers.")
    dual_first = models.ForeignKey(
        Station,
        models.PROTECT,
        null=True,
        blank=True,
        related_name="+",
        verbose_name="dual response station",
        help_text="In a dual response box, both of these stations are alerted.",
    )
    dual_second = models.ForeignKey(
        Station, models.PROTECT, null=True, blank=True, related_name="+", verbose_name="and station"
    )

    class Meta:
        verbose_name_plural = "boxes"
        ordering = ["number"]
        constraints = [
            unique_name("number", name="box_number_unique"),
            models.CheckConstraint(
                condition=models.Q(dual_first=None, dual_second=None)
                | models.Q(dual_first__isnull=False, dual_second__isnull=False)
                & ~models.Q(dual_first=models.F("dual_second")),
                name="dual_response_takes_two",
                violation_error_message="Dual response takes two different stations, or none.",
            ),
        ]

    def __str__(self) -> str:
        return self.number

    @property
    def dual(self) -> tuple[int, ...]:
        return tuple(pk for pk in (self.dual_first_id, self.dual_second_id) if pk)


class Place(models.Model):
    """A station's place in one of a box's due orders."""

    box = models.ForeignKey(Box, models.CASCADE, related_name="places", db_index=False)
    order = models.CharField(max_length=5, choices=DueOrder, default=DueOrder.MAIN)
    position = models.PositiveSmallIntegerField(help_text="1 is first due.")
    station = models.ForeignKey(Station, models.PROTECT, related_name="places")

    class Meta:
        ordering = ["box_id", "order", "position"]
        constraints = [
            models.UniqueConstraint(
                fields=["box", "order", "position"], name="one_station_a_place"
            ),
            models.UniqueConstraint(fields=["box", "order", "station"], name="one_place_a_station"),
        ]

    def __str__(self) -> str:
        return f"Box {self.box}, due {self.position}: {self.station}"
