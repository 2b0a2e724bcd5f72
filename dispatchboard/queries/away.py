"""The units that are not at home: now or, given `at`, at an earlier moment."""

from datetime import datetime

from django.db.models import QuerySet

from dispatchboard.models import MoveUp, UnitActivity
from dispatchboard.rules.activity import Activity, Status
from portal.prepared import prepared
from staffing.queries.timelines import open_at


def units_away(at: datetime | None = None) -> dict[int, Activity]:
    """What each unit that is not in quarters is doing."""
    return {
        unit_id: Activity(Status(status), call_id, left_quarters)
        for unit_id, status, call_id, left_quarters in _activities(at)
    }


def whereabouts() -> dict[int, str]:
    """In words, for each unit that is out or is covering another station."""
    moved = MoveUp.objects.filter(ends=None, starts__isnull=False).select_related("station")
    covering = {move.unit_id: f"covering {move.station}" for move in moved}
    return covering | {pk: str(activity) for pk, activity in units_away().items()}


def units_covering(at: datetime | None = None) -> dict[int, int]:
    """The station that each relocated unit covers."""
    return dict(_covers(at))


@prepared
def _activities(at: datetime | None) -> QuerySet[UnitActivity, tuple[int, str, int | None, bool]]:
    away = UnitActivity.objects.filter(open_at(at))
    return away.values_list("unit_id", "status", "call_id", "left_quarters")


@prepared
def _covers(at: datetime | None) -> QuerySet[MoveUp, tuple[int, int]]:
    moved = MoveUp.objects.filter(open_at(at), starts__isnull=False)
    return moved.values_list("unit_id", "station_id")
