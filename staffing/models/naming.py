"""What the roster's models share: names that match loosely, and retirement."""

from django.db import models
from django.db.models.functions import Lower, Replace


def unique_name(field: str, *, name: str) -> models.UniqueConstraint:
    """People type names in any case and spacing, so two must not differ by those alone."""
    return models.UniqueConstraint(
        Lower(Replace(field, models.Value(" "))),
        name=name,
        violation_error_message=(
            f"That {field.replace('_', ' ')} is already in use. Case and spaces do not count."
        ),
    )


class Retirable(models.Model):
    retired = models.BooleanField(
        default=False, help_text="Takes it off every page and keeps its history."
    )

    class Meta:
        abstract = True
