"""What the units did in a period, as stretches of time."""

from collections import defaultdict
from collections.abc import Mapping
from datetime import datetime, timedelta
from typing import TypeVar

from django.db.models import Min, Q

from dispatchboard.models import LogEntry, MoveUp, UnitActivity
from dispatchboard.reports.rules.hours import Doings
from dispatchboard.reports.rules.stretches import Stretch, Times, joined
from dispatchboard.rules.activity import Status
from staffing import models
from staffing.rules.crews import Crew
from staffing.rules.periods import Period
from staffing.rules.timeline import Relief

Key = TypeVar("Key")

# No crew is reported for so long, and the bound spares an old month reading all the years since.
_BEYOND_ANY_CREW = timedelta(days=31)


def load_doings(period: Period) -> Doings:
    touching = Q(starts__lt=period.end) & (Q(ends=None) | Q(ends__gt=period.start))
    outages = defaultdict(list)
    for outage in models.Outage.objects.filter(touching):
        outages[outage.unit_id].append((outage.starts, outage.ends or period.end))
    covering: dict[int, dict[int, list[Stretch]]] = defaultdict(lambda: defaultdict(list))
    moves = MoveUp.objects.filter(touching).values_list("unit_id", "station_id", "starts", "ends")
    for unit_id, station_id, starts, ends in moves:
        covering[unit_id][station_id].append((starts or period.end, ends or period.end))
    reliefs = models.Relief.objects.filter(touching).order_by("id")
    return Doings(
        _staffed(period),
        _each_joined(outages),
        *_activities(touching, period.end),
        {unit_id: _each_joined(stations) for unit_id, stations in covering.items()},
        [Relief(one.shared_crew_id, one.crews, Period(one.starts, one.ends)) for one in reliefs],
    )


def _staffed(period: Period) -> dict[int, dict[tuple[int | None, Crew], Times]]:
    """Whatever replaces a staffed report cuts it, so reports of no crew need not be read."""
    ending = (period.start, period.end + _BEYOND_ANY_CREW)
    rows = (
        models.Report.objects.filter(staffed=True, ends__range=ending, starts__lt=period.end)
        .values_list("id", "unit_id", "starts", "ends", "level_id", "crew", "paramedics", "emts")
        .annotate(cut=Min("cuts__ends"))
    )
    found: dict[int, dict[tuple[int | None, Crew], Times]] = defaultdict(lambda: defaultdict(list))
    for _, unit_id, starts, ends, level_id, *aboard, cut in rows:
        found[unit_id][level_id, Crew(*aboard)].append((starts, cut or ends))
    return {unit_id: _each_joined(levels) for unit_id, levels in found.items()}


def _activities(touching: Q, until: datetime) -> tuple[dict[int, Times], dict[int, Times]]:
    """Time committed, and time returning, as if each undone entry had never been made."""
    undos = LogEntry.objects.filter(undoes__gt=0).values_list("id", "undoes_id", "made_at")
    undone_at = {undone: at for _, undone, at in undos}
    undo_ids = {pk for pk, _, _ in undos}
    committed: dict[int, list[Stretch]] = defaultdict(list)
    returning: dict[int, list[Stretch]] = defaultdict(list)
    for unit_id, status, starts, ends, begun_by, ended_by in UnitActivity.objects.filter(
        touching
    ).values_list("unit_id", "status", "starts", "ends", "begun_by_id", "ended_by_id"):
        if begun_by not in undone_at and ended_by not in undo_ids:
            away = returning if status == Status.CLEAR else committed
            away[unit_id].append((starts, undone_at.get(ended_by) or ends or until))
    return _each_joined(committed), _each_joined(returning)


def _each_joined(found: Mapping[Key, list[Stretch]]) -> dict[Key, Times]:
    return {key: joined(stretches) for key, stretches in found.items()}
