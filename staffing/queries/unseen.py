"""Mid-shift changes, and whether the ECC has seen them."""

from dataclasses import dataclass
from datetime import datetime
from typing import Any

from django.db.models import Count, QuerySet, Window

from portal.prepared import prepared
from staffing.models import Submission
from staffing.rules.roster import Roster

_MOST_SHOWN = 10
_COLUMNS = ("made_at", "seen_at", "id", "agency__name", "made_by", "summary", "cautions")
_Rows = QuerySet[Submission, tuple[Any, ...]]


@dataclass(frozen=True, slots=True)
class Sighting:
    sent: str
    seen: str  # empty until a dispatcher acknowledges it
    is_overdue: bool  # unseen for so long that the officer should phone
    id: int
    agency: str
    made_by: str
    summary: str
    cautions: str


def unseen_changes() -> QuerySet[Submission]:
    return Submission.objects.filter(is_mid_shift=True, seen_at=None).order_by("id")


def oldest_unseen(roster: Roster, now: datetime) -> tuple[list[Sighting], int]:
    """The oldest few, and how many more there are."""
    rows = _oldest_unseen(None)
    return [_sighting(row, roster, now) for row in rows], rows[0][-1] - len(rows) if rows else 0


def agency_sighting(agency_id: int, roster: Roster, now: datetime) -> Sighting | None:
    """The agency's oldest change that nobody has seen; failing that, this shift's latest."""
    shift = roster.clock.shift_at(now)
    rows = _oldest_unseen(agency_id) or _last_seen(agency_id, shift.period.start)
    return _sighting(rows[0], roster, now) if rows else None


def latest_sighting(among: QuerySet[Submission], roster: Roster, now: datetime) -> Sighting | None:
    row = among.filter(is_mid_shift=True).order_by("id").values_list(*_COLUMNS).last()
    return _sighting(row, roster, now) if row else None


def _sighting(row: tuple[Any, ...], roster: Roster, now: datetime) -> Sighting:
    made_at, seen_at, *said = row[: len(_COLUMNS)]
    return Sighting(
        roster.clock.brief(made_at, now),
        roster.clock.brief(seen_at, now) if seen_at else "",
        seen_at is None and now - made_at >= roster.phone_after,
        *said,
    )


@prepared
def _oldest_unseen(agency_id: int | None) -> _Rows:
    """Each row ends with the number that are unseen in all."""
    unseen = unseen_changes() if agency_id is None else unseen_changes().filter(agency_id=agency_id)
    return unseen.values_list(*_COLUMNS, Window(Count("*")))[:_MOST_SHOWN]


@prepared
def _last_seen(agency_id: int, since: datetime) -> _Rows:
    seen = Submission.objects.filter(is_mid_shift=True, agency_id=agency_id, seen_at__gte=since)
    return seen.order_by("-seen_at", "-id").values_list(*_COLUMNS)[:1]
