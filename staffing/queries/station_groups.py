"""Each station is a group that shared notice addresses can belong to."""

from staffing.queries.roster import current_roster


def station_group(station_id: int) -> str:
    return f"station:{station_id}"


def station_groups() -> list[tuple[str, str]]:
    return [(station_group(one.id), one.name) for one in current_roster().stations.values()]
