"""The units that are not at home: now or, given `at`, at an earlier moment."""

from datetime import datetime

from dispatchboard.models import MoveUp, UnitActivity
from dispatchboard.rules.activity import Activity
from staffing.queries.timelines import open_at


def units_away(at: datetime | None = None) -> dict[int, Activity]:
    """What each unit that is not in quarters is doing."""
    return {row.unit_id: row.activity for row in UnitActivity.objects.filter(open_at(at))}


def whereabouts() -> dict[int, str]:
    """In words, for each unit that is out or is covering another station."""
    moved = MoveUp.objects.filter(ends=None, starts__isnull=False).select_related("station")
    covering = {move.unit_id: f"covering {move.station}" for move in moved}
    return covering | {pk: str(activity) for pk, activity in units_away().items()}


def units_covering(at: datetime | None = None) -> dict[int, int]:
    """The station that each relocated unit covers."""
    moved = MoveUp.objects.filter(open_at(at), starts__isnull=False)
    return dict(moved.values_list("unit_id", "station_id"))
