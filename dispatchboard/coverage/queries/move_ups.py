from datetime import datetime, timedelta
from typing import Any

from django.db.models import Q, QuerySet

from dispatchboard.coverage.rules.move_ups import Move, Moves, Outcome
from dispatchboard.models import MoveUp
from dispatchboard.rules.availability import Situation
from portal.prepared import prepared
from staffing.models import Station

_DECLINE_STANDS = timedelta(minutes=30)


def current_moves(situation: Situation, agency_id: int | None = None) -> Moves:
    now, moves = situation.now, Moves([], [], [])
    for row in _standing(now - _DECLINE_STANDS):
        pk, unit_id, station_id, code, name, made_by, made_at, starts, ends = row
        state = situation.units.get(unit_id)
        if state and agency_id in (None, state.unit.agency_id):
            since = situation.roster.clock.brief(ends or starts or made_at, now)
            station = str(Station(code=code, name=name))  # it may have left the roster
            group = moves.declined if ends else moves.covering if starts else moves.asked
            group.append(Move(pk, state, station_id, station, made_by, since))
    return moves


@prepared
def _standing(declined_since: datetime) -> QuerySet[MoveUp, tuple[Any, ...]]:
    standing = Q(ends=None) | Q(ends__gt=declined_since, outcome=Outcome.DECLINED)
    return MoveUp.objects.filter(standing).order_by("id").values_list(
        "id", "unit_id", "station_id", "station__code", "station__name",
        "made_by", "made_at", "starts", "ends",
    )  # fmt: skip


def cover_of(unit_id: int) -> MoveUp | None:
    """The move-up under which this unit is covering now."""
    return MoveUp.objects.filter(unit_id=unit_id, ends=None, starts__isnull=False).first()
