import hashlib
import secrets

from django.db import models

from portal.accounts.actor import Actor, Route
from portal.accounts.roles import Role

_ROLES = {
    Role.OFFICER.value: "One agency: its own staffing and unit status",
    Role.WALL.value: "Wall display: reads the board",
    Role.CHIEF.value: "Chief: reads everything, changes nothing",
    Role.DISPATCHER.value: "Dispatcher: reads and changes everything",
    Role.SUPERVISOR.value: "Supervisor: reads and changes everything",
}


def digest_of(secret: str) -> str:
    """A secret is 256 random bits, so it needs neither salt nor a slow hash."""
    return hashlib.sha256(secret.encode()).hexdigest()


class Token(models.Model):
    """What one program signs its requests with. Only a hash of the secret is kept."""

    name = models.CharField(
        max_length=100,
        unique=True,
        help_text="The program that will use it. Its changes are credited to this name.",
    )
    role = models.CharField("access", max_length=20, choices=_ROLES, default=Role.OFFICER)
    # A plain id, because the app that owns agencies sits above this one.
    agency_id = models.BigIntegerField(null=True, editable=False)
    digest = models.CharField(max_length=64, unique=True, editable=False)
    last_four = models.CharField("ends in", max_length=4, editable=False)
    last_used_at = models.DateTimeField("last used", null=True, editable=False)
    revoked = models.BooleanField(default=False, help_text="This cannot be undone.")

    secret = ""  # known only to the request that makes the token

    class Meta:
        ordering = ["revoked", "name"]
        verbose_name = "API token"
        constraints = [
            models.CheckConstraint(condition=models.Q(role__in=list(_ROLES)), name="token_role"),
            models.CheckConstraint(
                condition=models.Q(role=Role.OFFICER, agency_id__isnull=False)
                | models.Q(~models.Q(role=Role.OFFICER), agency_id__isnull=True),
                name="token_has_an_agency_or_a_role",
            ),
        ]

    def __str__(self) -> str:
        return self.name

    def draw_secret(self) -> None:
        self.secret = f"nextdue_{secrets.token_urlsafe(32)}"
        self.digest, self.last_four = digest_of(self.secret), self.secret[-4:]

    def as_actor(self) -> Actor:
        role = Role(self.role)
        return Actor(self.name, role, Route.API, token_id=self.pk, agency_id=self.agency_id)


class Answer(models.Model):
    """The answer to a write that carried an idempotency key, saved with the change itself."""

    token = models.ForeignKey(Token, models.CASCADE, related_name="+", db_index=False)
    key = models.CharField(max_length=255)
    request_digest = models.CharField(max_length=64)
    made_at = models.DateTimeField(db_index=True)
    body = models.TextField()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["token", "key"], name="one_answer_to_a_key")]

    def __str__(self) -> str:
        return self.key
