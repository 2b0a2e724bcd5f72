from django.db import models

from portal.journal.models import Attributed
from staffing.models import Station, Unit


class MoveUp(Attributed):
    """A request that a unit cover another station. It covers from `starts` until `ends`."""

    unit = models.ForeignKey(Unit, models.PROTECT, related_name="move_ups")
    station = models.ForeignKey(Station, models.PROTECT, related_name="+")
    starts = models.DateTimeField("accepted", null=True, blank=True)
    ends = models.DateTimeField(
        null=True, blank=True, db_index=True, help_text="Sent home, declined or withdrawn."
    )
    outcome = models.CharField(max_length=200, blank=True)

    class Meta:
        verbose_name = "move-up"
        constraints = [
            models.UniqueConstraint(
                fields=["unit"],
                condition=models.Q(ends=None, starts__isnull=False),
                name="a_unit_covers_one_station",
            ),
            models.UniqueConstraint(
                fields=["unit"],
                condition=models.Q(ends=None, starts=None),
                name="a_unit_has_one_request",
            ),
        ]

    def __str__(self) -> str:
        return f"{self.unit} to {self.station}"

    @property
    def standing(self) -> str:
        if self.ends:
            return f"Move-up of {self}: {self.outcome}."
        return f"{self.unit} is {'covering' if self.starts else 'asked to cover'} {self.station}."
