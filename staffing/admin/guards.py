"""Refusals that more than one admin page makes."""

from collections.abc import Iterable

from django.db.models import Exists, OuterRef, Q, QuerySet
from django.dispatch import Signal
from django.utils import timezone

from portal.refusals import Refused
from staffing.admin.retiring import some_of
from staffing.models import Cut, Report, Unit
from staffing.rules.roster import name_key

#: Sent with `units` before they are retired, moved or taken out of their shared crew. An app
#: above this one, which knows what they are doing, can raise `Refused`.
uprooting = Signal()


def refuse_while_staffed(units: QuerySet[Unit], *, field: str) -> None:
    """A report gives a level or does not, so it would mean something else after the change."""
    now = timezone.now()
    ended = Cut.objects.filter(Q(ends__lte=now) | Q(ends__lte=OuterRef("starts")))
    in_force = Report.objects.filter(
        ~Exists(ended.filter(report=OuterRef("pk"))), staffed=True, ends__gt=now
    )
    if staffed := units.filter(pk__in=in_force.values("unit_id")):
        raise Refused(
            f"Staffing is reported, now or ahead, for {some_of(staffed)}, and this would change "
            "whether a report needs a level. End that staffing first, or wait until it runs out.",
            field=field,
        )


def holder_of(name: str, held: Iterable[tuple[str, str]]) -> str | None:
    """Who already goes by this name, among pairs of a name and its holder."""
    return next((holder for other, holder in held if name_key(other) == name_key(name)), None)
