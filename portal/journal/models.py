import secrets

from django.conf import settings
from django.db import models

from portal.accounts.actor import Actor, Route


def new_stamp() -> str:
    # Random, not counted: a number could come round again after a rollback or a restore, and
    # vouch for something cached from a different history.
    return secrets.token_hex(8)


class Pulse(models.Model):
    """The one row that every change locks and restamps, and that every cache is checked against."""

    stamp = models.CharField(max_length=16, default=new_stamp)
    setup_stamp = models.CharField(max_length=16, default=new_stamp)
    changed_at = models.DateTimeField(null=True)
    worker_heard_at = models.DateTimeField(null=True)

    class Meta:
        constraints = [models.CheckConstraint(condition=models.Q(id=1), name="one_pulse")]

    def __str__(self) -> str:
        return self.stamp


class Attributed(models.Model):
    """A piece of history: who made it, when, by which route and for whom."""

    made_at = models.DateTimeField("when", db_index=True)
    made_by = models.CharField("who", max_length=150)
    user = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.PROTECT, null=True, blank=True, related_name="+"
    )
    route = models.CharField(max_length=10, choices=Route)
    on_behalf_of = models.CharField(max_length=100, blank=True)

    class Meta:
        abstract = True

    @staticmethod
    def credit(by: Actor) -> dict[str, object]:
        return {
            "made_by": by.name,
            "user_id": by.user_id,
            "route": by.route,
            "on_behalf_of": by.on_behalf_of,
        }


class Entry(Attributed):
    """One line of the journal. Lines are only ever added."""

    kind = models.CharField(max_length=40)
    text = models.TextField("what")
    # Plain ids, because the apps that own agencies and units sit above this one.
    agency_id = models.BigIntegerField(null=True, blank=True)
    unit_id = models.BigIntegerField(null=True, blank=True)

    class Meta:
        verbose_name = "journal entry"
        verbose_name_plural = "journal"
        indexes = [
            models.Index(fields=["agency_id", "made_at"], name="entry_by_agency"),
            models.Index(fields=["unit_id", "made_at"], name="entry_by_unit"),
        ]

    def __str__(self) -> str:
        return self.text
