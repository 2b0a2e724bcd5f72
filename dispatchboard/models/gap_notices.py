from django.conf import settings
from django.db import models


class GapSubscription(models.Model):
    """This person is sent each shift's gaps before it starts."""

    user = models.OneToOneField(settings.AUTH_USER_MODEL, models.CASCADE, related_name="+")

    def __str__(self) -> str:
        return f"Gap notices for {self.user}"
