from dispatchboard.models import UnitActivity
from dispatchboard.rules.activity import Activity


def units_away() -> dict[int, Activity]:
    """What each unit that is not in quarters is doing."""
    return {row.unit_id: row.activity for row in UnitActivity.objects.filter(ends=None)}
