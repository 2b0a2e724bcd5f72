"""Who gets a copy of a station's alerts."""

from collections.abc import Collection

from django.db.models import F, QuerySet

from dispatchboard.models import CopyRequest
from portal.notices.models import Address
from staffing.models import Station
from staffing.queries.station_groups import station_group


def copy_takers(station_ids: Collection[int]) -> dict[int, list[int]]:
    """The members who asked, for each of these stations that has any or has a shared address."""
    groups = {station_group(pk): pk for pk in station_ids}
    shared = Address.objects.filter(group__in=groups, is_active=True)
    takers: dict[int, list[int]] = {groups[g]: [] for g in shared.values_list("group", flat=True)}
    asked = CopyRequest.objects.filter(
        station__in=station_ids,
        user__is_active=True,
        user__memberships__agency=F("station__agency"),
    )
    for station_id, user_id in asked.values_list("station_id", "user_id"):
        takers.setdefault(station_id, []).append(user_id)
    return takers


def own_stations(user_id: int | None) -> QuerySet[Station]:
    members = Station.objects.filter(retired=False, agency__memberships__user__in=[user_id])
    return members.order_by("code")


def stations_asked_for(user_id: int | None) -> set[int]:
    asked = CopyRequest.objects.filter(user__in=[user_id])
    return set(asked.values_list("station_id", flat=True))
