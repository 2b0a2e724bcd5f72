from django.contrib.auth.base_user import AbstractBaseUser, BaseUserManager
from django.contrib.auth.validators import UnicodeUsernameValidator
from django.db import models
from django.db.models.functions import Lower

from portal.accounts.actor import Actor, Route
from portal.accounts.roles import GRANTS, Can, Role


class User(AbstractBaseUser):
    """A person or a wall display. The role alone decides what they may do."""

    username = models.CharField(
        max_length=150, unique=True, validators=[UnicodeUsernameValidator()]
    )
    name = models.CharField(
        max_length=100, blank=True, help_text="As it should read in the journal."
    )
    email = models.EmailField(blank=True)
    role = models.CharField(max_length=20, choices=Role, default=Role.OFFICER)
    is_active = models.BooleanField(
        "active", default=True, help_text="Untick to stop this person from signing in."
    )
    is_command_staff = models.BooleanField(
        "command staff",
        default=False,
        help_text="Is told at once of major calls, weather and outages, and must acknowledge.",
    )
    # Kept by the outbox. Every request has loaded this row, so the masthead's count costs nothing.
    unread_notices = models.PositiveIntegerField(default=0, editable=False)
    # Sessions and signed links are tied to this, so enabling someone again revives none of them.
    times_disabled = models.PositiveIntegerField(default=0, editable=False)

    objects = BaseUserManager["User"]()

    USERNAME_FIELD = "username"
    EMAIL_FIELD = "email"

    class Meta:
        ordering = ["username"]
        constraints = [
            models.UniqueConstraint(
                Lower("username"),
                name="user_username_unique_in_any_case",
                violation_error_message="Someone already has this username.",
            ),
            models.CheckConstraint(condition=models.Q(role__in=Role.values), name="user_role"),
        ]

    def __str__(self) -> str:
        return self.name or self.username

    def clean(self) -> None:
        super().clean()
        self.email = self.email.lower()  # sign-in looks an address up in lower case

    def get_session_auth_hash(self) -> str:
        return f"{super().get_session_auth_hash()}-{self.times_disabled}"

    def as_actor(self, route: Route = Route.PORTAL) -> Actor:
        return Actor(name=str(self), role=Role(self.role), route=route, user_id=self.pk)

    @property
    def abilities(self) -> frozenset[Can]:
        return GRANTS[self.role] if self.is_active else frozenset()

    @property
    def has_joined(self) -> bool:
        """Someone who was imported or invited has no password until they follow their link."""
        return bool(self.password) and self.has_usable_password()

    # Django admin asks these three.

    @property
    def is_staff(self) -> bool:
        return Can.ADMINISTER in self.abilities

    def has_perm(self, perm: str, obj: object = None) -> bool:
        return self.is_staff

    def has_module_perms(self, app_label: str) -> bool:
        return self.is_staff


class Invitation(models.Model):
    """The one link by which a person may choose their first password."""

    user = models.OneToOneField(User, models.CASCADE, related_name="invitation")
    # Signed to make the link, so a backup alone opens no account.
    nonce = models.CharField(max_length=32, unique=True)
    email = models.EmailField(blank=True)  # on the account at the time
    was_emailed = models.BooleanField()
    expires_at = models.DateTimeField()

    def __str__(self) -> str:
        return f"Invitation for {self.user}"


class WallLink(models.Model):
    """The link that will sign one screen in to a wall account. Using it deletes it."""

    user = models.OneToOneField(User, models.CASCADE, related_name="wall_link")
    digest = models.CharField(max_length=64, unique=True)
    expires_at = models.DateTimeField()

    def __str__(self) -> str:
        return f"Wall link for {self.user}"


class SignInPolicy(models.Model):
    """At most one row. With none, nothing is required."""

    admins_need_two_steps = models.BooleanField(default=False)

    def __str__(self) -> str:
        return "Sign-in policy"


class RecentTries(models.Model):
    """The table behind Django's database cache, where allauth counts tries and spent codes.

    It is a model so that `migrate` makes it. Every process shares it, and it needs no Redis.
    """

    cache_key = models.CharField(max_length=255, primary_key=True)
    value = models.TextField()
    expires = models.DateTimeField(db_index=True)

    def __str__(self) -> str:
        return self.cache_key
