"""Copies of a station's alerts: sending one, and asking for them."""

from collections.abc import Collection
from datetime import datetime

from dispatchboard.bulletins.queries.copies import own_stations, stations_asked_for
from dispatchboard.bulletins.queries.settings import bulletin_settings
from dispatchboard.bulletins.rules.wording import Message
from dispatchboard.models import CopyRequest
from portal.accounts.actor import Actor
from portal.accounts.roles import Can
from portal.journal.actions import Change, changing
from portal.notices.actions import notify
from portal.notices.models import Notice
from portal.refusals import Refused
from portal.wording import listed
from staffing.queries.station_groups import station_group

_KIND = "station copy"


def tell_station(
    change: Change,
    station_id: int,
    user_ids: list[int],
    message: Message,
    *,
    topic: str = "",
    once: str | None = None,
    is_test: bool = False,
) -> Notice | None:
    return notify(
        change,
        kind=_KIND,
        subject=message.subject,
        body=message.body,
        user_ids=user_ids,
        group=station_group(station_id),
        expires_at=change.now + bulletin_settings().station_copy_lasts,
        is_test=is_test,
        once=once,
        topic=topic,
    )


def ask_for_copies(*, by: Actor, station_ids: Collection[int], now: datetime) -> None:
    """Of these stations' alerts, and of no others."""
    by.require(Can.REPORT)
    with changing(by, now) as change:
        stations = list(own_stations(by.user_id).filter(pk__in=station_ids))
        if by.user_id is None or len(stations) < len(set(station_ids)):
            raise Refused("You can have copies only for your own agencies' stations.")
        if stations_asked_for(by.user_id) == set(station_ids):
            return
        CopyRequest.objects.filter(user=by.user_id).delete()
        CopyRequest.objects.bulk_create(
            CopyRequest(user_id=by.user_id, station=station) for station in stations
        )
        names = listed(map(str, stations)) or "no station"
        change.record(_KIND, f"Asked for copies of the alerts to {names}.")
