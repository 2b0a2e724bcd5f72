"""What has been sent: for knowing a resend, and a form that was overtaken."""

from dataclasses import dataclass
from datetime import datetime

from django.db.models import QuerySet

from portal.accounts.actor import Route
from portal.prepared import prepared
from staffing.models import Submission


@dataclass(frozen=True, slots=True)
class Sent:
    id: int
    made_by: str
    made_at: datetime


def sent_by_people(agency_id: int) -> QuerySet[Submission]:
    """The job that extends schedules tells nobody anything new, so it overtakes no open form."""
    return Submission.objects.filter(agency_id=agency_id).exclude(route=Route.WORKER).order_by("pk")


def last_sent(agency_id: int) -> Sent | None:
    """By a person."""
    return next((Sent(*row) for row in _last_sent(agency_id)), None)


def sent_before(key: str) -> Submission | None:
    return Submission.objects.get(key=key) if _with_key(key) else None


@prepared
def _last_sent(agency_id: int) -> QuerySet[Submission, tuple[int, str, datetime]]:
    return sent_by_people(agency_id).reverse().values_list("id", "made_by", "made_at")[:1]


@prepared
def _with_key(key: str) -> QuerySet[Submission, tuple[int]]:
    return Submission.objects.filter(key=key).values_list("id")
