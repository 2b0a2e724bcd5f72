"""Shorthand for posting a notice, and for doing the worker's job in this process."""

import threading
from datetime import timedelta

from django.utils import timezone

from portal.accounts.models import User
from portal.journal.actions import changing
from portal.notices.actions import notify
from portal.notices.tasks import deliver_notices
from tests.county import SYSTEM
from tests.harness.waiting import wait_until

EMAIL = "officer@example.org"


def user(username):
    return User.objects.get(username=username)


def give_email(username):
    User.objects.filter(username=username).update(email=f"{username}@example.org")


def tell(*usernames, **options):
    now = timezone.now()
    notice = {
        "kind": "weather",
        "subject": "Ice storm warning",
        "body": "Chains on by 1800.",
        "expires_at": now + timedelta(hours=1),
        **options,
    }
    with changing(SYSTEM, now) as change:
        return notify(change, user_ids=[user(name).pk for name in usernames], **notice)


def deliver():
    deliver_notices()
    wait_until(
        lambda: all(thread.name != "courier" for thread in threading.enumerate()),
        "every delivery has been tried",
    )
