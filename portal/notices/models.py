import secrets
import uuid

from django.conf import settings
from django.db import models
from django.db.models import Q

from portal.notices.rules.masking import masked
from portal.notices.rules.text import LONGEST_SUBJECT


class Notice(models.Model):
    """Something to be said, written in the same transaction as the change that caused it."""

    kind = models.CharField(max_length=40)
    subject = models.CharField(max_length=LONGEST_SUBJECT)
    body = models.TextField()
    link = models.TextField(blank=True)
    link_needs = models.CharField(max_length=20, blank=True)  # the ability that opens it
    group = models.CharField(max_length=60, blank=True)
    topic = models.CharField(max_length=200, blank=True, db_index=True)
    once = models.CharField(max_length=200, null=True, unique=True)  # noqa: DJ001
    needs_acknowledgement = models.BooleanField(default=False)
    is_test = models.BooleanField(default=False)
    account_email_only = models.BooleanField(default=False)
    made_at = models.DateTimeField(db_index=True)
    expires_at = models.DateTimeField()
    withdrawn_at = models.DateTimeField(null=True)

    def __str__(self) -> str:
        return self.subject


class Recipient(models.Model):
    """One person's copy of a notice, which is in their inbox whether or not it is ever sent."""

    notice = models.ForeignKey(Notice, models.CASCADE, related_name="recipients")
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    private_link = models.TextField(blank=True)  # a credential: for this person's eyes alone
    read_at = models.DateTimeField(null=True)
    acknowledged_at = models.DateTimeField(null=True)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["notice", "user"], name="one_copy_each")]
        indexes = [models.Index(fields=["user"], condition=Q(read_at=None), name="unread_copies")]

    def __str__(self) -> str:
        return f"{self.notice} for {self.user}"

    @property
    def link(self) -> str:
        """The notice's link, unless its page would refuse this person."""
        needs = self.notice.link_needs
        return "" if needs and needs not in self.user.abilities else self.notice.link


class Channel(models.TextChoices):
    EMAIL = "email"
    TEXT = "text", "Text message"
    APPRISE = "apprise", "Push or chat"
    WEBHOOK = "webhook"


def new_secret() -> str:
    return secrets.token_hex(24)


class Address(models.Model):
    """Where a person's notices are sent, or a group's. A group is a station or a shared pager."""

    user = models.ForeignKey(
        settings.AUTH_USER_MODEL,
        models.CASCADE,
        null=True,
        blank=True,
        related_name="addresses",
        verbose_name="person",
    )
    group = models.CharField(max_length=60, blank=True, db_index=True)
    channel = models.CharField(max_length=10, choices=Channel, default=Channel.EMAIL)
    # Blank stands for whatever email address is on the person's account at the time.
    target = models.CharField("address", max_length=500, blank=True)
    secret = models.CharField(max_length=100, default=new_secret, editable=False)  # signs webhooks
    is_active = models.BooleanField("active", default=True)

    class Meta:
        verbose_name = "notice address"
        verbose_name_plural = "notice addresses"
        constraints = [
            models.CheckConstraint(
                condition=Q(user__isnull=False, group="") | (Q(user=None) & ~Q(group="")),
                name="address_has_one_owner",
                violation_error_message="Choose a person or a group, and not both.",
            ),
            models.UniqueConstraint(
                fields=["user"], condition=Q(target=""), name="one_account_address"
            ),
        ]

    def __str__(self) -> str:
        return masked(self.destination)

    @property
    def destination(self) -> str:
        return self.target or (self.user.email if self.user else "")


class State(models.TextChoices):
    WAITING = "waiting"
    SENDING = "sending"
    SENT = "sent"
    FAILED = "failed"
    LATE = "late", "Dropped as late"
    WITHDRAWN = "withdrawn"
    NOT_SET_UP = "not-set-up", "Not sent"


class Delivery(models.Model):
    """One notice on its way to one address, and afterwards the log of how that went."""

    key = models.UUIDField("delivery id", default=uuid.uuid4, editable=False)
    notice = models.ForeignKey(Notice, models.CASCADE, related_name="deliveries")
    recipient = models.ForeignKey(Recipient, models.CASCADE, null=True, related_name="deliveries")
    address = models.ForeignKey(Address, models.SET_NULL, null=True, related_name="deliveries")
    # Copied, with secrets masked, so that the log outlives the address.
    channel = models.CharField(max_length=10, choices=Channel)
    destination = models.CharField("to", max_length=500)
    state = models.CharField(max_length=10, choices=State, default=State.WAITING)
    # When it is next tried. While it is being sent, this is the end of the sender's lease.
    due_at = models.DateTimeField()
    attempts = models.PositiveSmallIntegerField(default=0)
    finished_at = models.DateTimeField("finished", null=True)
    log = models.TextField(blank=True)  # a line for each thing that went wrong

    class Meta:
        verbose_name_plural = "deliveries"
        constraints = [
            models.UniqueConstraint(
                fields=["address"], condition=Q(state="sending"), name="one_in_flight_each"
            )
        ]
        indexes = [models.Index(fields=["state", "due_at"], name="delivery_by_state")]

    def __str__(self) -> str:
        return f"{self.notice} to {self.destination}"

    @property
    def last_problem(self) -> str:
        return self.log.strip().rpartition("\n")[2]
