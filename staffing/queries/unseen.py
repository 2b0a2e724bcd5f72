"""Mid-shift changes, and whether the ECC has seen them."""

from dataclasses import dataclass
from datetime import datetime

from django.db.models import QuerySet

from staffing.models import Submission
from staffing.rules.roster import Roster


@dataclass(frozen=True, slots=True)
class Sighting:
    submission: Submission
    sent: str
    seen: str  # empty until a dispatcher acknowledges it
    is_overdue: bool  # unseen for so long that the officer should phone


def unseen_changes() -> QuerySet[Submission]:
    return Submission.objects.filter(is_mid_shift=True, seen_at=None).order_by("id")


def sighting(submission: Submission, roster: Roster, now: datetime) -> Sighting:
    seen_at, clock = submission.seen_at, roster.clock
    return Sighting(
        submission,
        clock.brief(submission.made_at, now),
        clock.brief(seen_at, now) if seen_at else "",
        is_overdue=seen_at is None and now - submission.made_at >= roster.phone_after,
    )


def agency_sighting(agency_id: int, roster: Roster, now: datetime) -> Sighting | None:
    """The agency's oldest change that nobody has seen; failing that, this shift's latest."""
    own = Submission.objects.filter(agency_id=agency_id, is_mid_shift=True)
    recent = own.filter(seen_at__gte=roster.clock.shift_at(now).period.start)
    found = (
        unseen_changes().filter(agency_id=agency_id).first()
        or recent.order_by("seen_at", "id").last()
    )
    return sighting(found, roster, now) if found else None
