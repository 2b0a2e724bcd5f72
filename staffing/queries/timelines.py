from collections import defaultdict
from collections.abc import Collection
from datetime import datetime
from typing import Any

from django.db.models import Min, Q, QuerySet

from portal.prepared import prepared
from staffing import models
from staffing.rules.crews import Crew
from staffing.rules.periods import Period
from staffing.rules.roster import Roster
from staffing.rules.timeline import Relief, Span, Timelines, flatten
from staffing.rules.updates import LONGEST_NO_CREW

_Row = tuple[Any, ...]
_last_read: dict[int, tuple[list[_Row], tuple[Span, ...]]] = {}


def open_at(at: datetime | None) -> Q:
    """Rows with `starts` and `ends` that are open now or, given `at`, were open then."""
    return Q(ends=None) if at is None else Q(starts__lte=at) & (Q(ends=None) | Q(ends__gt=at))


def load_timelines(
    roster: Roster,
    window: Period,
    unit_ids: Collection[int] | None = None,
    *,
    known_at: datetime | None = None,
) -> Timelines:
    """Every report that touches the window, for these units or for all.

    With `known_at`, all that was said after that moment is left out.
    """
    units = None if unit_ids is None else tuple(unit_ids)
    rows = defaultdict(list)
    for row in _reports(units, window.start, window.end, known_at):
        rows[row[0]].append(row)
    reliefs = _reliefs(window.start, window.end, known_at) if roster.shared_crews else []
    return Timelines(
        roster=roster,
        spans={pk: _spans(pk, rows[pk]) for pk in rows if pk in roster.units},
        out_of_service=dict(_outages(units, known_at)),
        reliefs=tuple(Relief(pk, crews, Period(*hours)) for pk, crews, *hours in reliefs),
        known_to=window.end,
    )


def timelines_ahead(roster: Roster, unit_ids: Collection[int], now: datetime) -> Timelines:
    """All that is reported for these units, from the start of this shift on."""
    window = Period(roster.clock.shift_at(now).period.start, now + 2 * LONGEST_NO_CREW)
    return load_timelines(roster, window, unit_ids)


def _spans(unit_id: int, rows: list[_Row]) -> tuple[Span, ...]:
    """A change leaves the rows of nearly every unit as they were last time."""
    last = _last_read.get(unit_id)
    if last is None or last[0] != rows:
        last = _last_read[unit_id] = rows, flatten(map(_span, rows))
    return last[1]


def _span(row: _Row) -> Span:
    unit_id, pk, stated, starts, ends, staffed, level_id, *aboard, schedule_id, cut = row
    period, scheduled = Period(starts, cut or ends), schedule_id is not None
    return Span(pk, unit_id, period, stated, staffed, level_id, Crew(*aboard), scheduled)


@prepared
def _reports(
    units: tuple[int, ...] | None, start: datetime, end: datetime, known_at: datetime | None
) -> QuerySet[models.Report, _Row]:
    known_cuts = None if known_at is None else Q(cuts__made_at__lte=known_at)
    return (
        models.Report.objects.filter(_of(units), _touching(start, end, known_at))
        .values_list(
            "unit_id", "id", "stated_start", "starts", "ends",
            "staffed", "level_id", "crew", "paramedics", "emts", "schedule_id",
        )
        .annotate(cut=Min("cuts__ends", filter=known_cuts))
    )  # fmt: skip


@prepared
def _outages(
    units: tuple[int, ...] | None, known_at: datetime | None
) -> QuerySet[models.Outage, tuple[int, str]]:
    outages = models.Outage.objects.filter(_of(units), open_at(known_at))
    return outages.values_list("unit_id", "reason")


@prepared
def _reliefs(
    start: datetime, end: datetime, known_at: datetime | None
) -> QuerySet[models.Relief, tuple[int, int, datetime, datetime]]:
    reliefs = models.Relief.objects.filter(_touching(start, end, known_at)).order_by("id")
    return reliefs.values_list("shared_crew_id", "crews", "starts", "ends")


def _of(units: tuple[int, ...] | None) -> Q:
    return Q() if units is None else Q(unit__id__in=units)


def _touching(start: datetime, end: datetime, known_at: datetime | None) -> Q:
    touching = Q(ends__gt=start, starts__lt=end)
    return touching if known_at is None else touching & Q(made_at__lte=known_at)
