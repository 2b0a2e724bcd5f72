"""What the roster's own pages cannot know: whether a unit is on a call or a move-up."""

from collections.abc import Iterable
from typing import Any

from django.dispatch import receiver

from dispatchboard.queries.away import whereabouts
from dispatchboard.rules.roster_changes import refuse_while_away
from staffing.admin.guards import uprooting
from staffing.models import Unit


@receiver(uprooting)
def keep_units_that_are_away(units: Iterable[Unit], **signal: Any) -> None:
    away = whereabouts()
    for unit in units:
        refuse_while_away(unit.call_sign, away.get(unit.pk))
