import pytest

from portal.accounts.models import User
from portal.notices.models import Recipient
from staffing import tasks
from tests.county import add_user


@pytest.fixture
def ridge(county):
    """Ridge Rescue gains a chief, and its people have email."""
    add_user("captain", "chief", ["Ridge Rescue"])
    for name in ("officer", "colleague", "captain"):
        User.objects.filter(username=name).update(email=f"{name}@example.org")


@pytest.fixture
def reminded_at(ridge, clock):
    """`reminded_at("17:30")` runs the job twice, and gives each new copy for Ridge Rescue."""

    def run(time):
        clock.set(time)
        earlier = list(Recipient.objects.values_list("pk", flat=True))
        tasks.reminders()
        tasks.reminders()
        own = Recipient.objects.filter(user__memberships__agency__name="Ridge Rescue")
        return list(own.exclude(pk__in=earlier).order_by("user_id"))

    return run
