from datetime import timedelta

from django.db.models import Q

from dispatchboard.coverage.rules.move_ups import Move, Moves, Outcome
from dispatchboard.models import MoveUp
from dispatchboard.rules.availability import Situation

_DECLINE_STANDS = timedelta(minutes=30)


def current_moves(situation: Situation, agency_id: int | None = None) -> Moves:
    now, moves = situation.now, Moves([], [], [])
    standing = Q(ends=None) | Q(ends__gt=now - _DECLINE_STANDS, outcome=Outcome.DECLINED)
    for row in MoveUp.objects.filter(standing).select_related("station").order_by("pk"):
        state = situation.units.get(row.unit_id)
        if state and agency_id in (None, state.unit.agency_id):
            since = situation.roster.clock.brief(row.ends or row.starts or row.made_at, now)
            group = moves.declined if row.ends else moves.covering if row.starts else moves.asked
            group.append(Move(row.pk, state, row.station_id, str(row.station), row.made_by, since))
    return moves


def cover_of(unit_id: int) -> MoveUp | None:
    """The move-up under which this unit is covering now."""
    return MoveUp.objects.filter(unit_id=unit_id, ends=None, starts__isnull=False).first()
