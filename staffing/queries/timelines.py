from collections import defaultdict
from collections.abc import Collection
from datetime import datetime

from django.db.models import Min, Q

from staffing import models
from staffing.rules.crews import Crew
from staffing.rules.periods import Period
from staffing.rules.roster import Roster
from staffing.rules.timeline import Relief, Span, Timelines, flatten
from staffing.rules.updates import LONGEST_NO_CREW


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
    """Every report that touches the window, for these units or for all. Three queries.

    With `known_at`, all that was said after that moment is left out.
    """
    these = Q() if unit_ids is None else Q(unit_id__in=unit_ids)
    touching = Q(ends__gt=window.start, starts__lt=window.end)
    known_cuts = None
    if known_at:
        known_cuts = Q(cuts__made_at__lte=known_at)
        touching &= Q(made_at__lte=known_at)
    rows = (
        models.Report.objects.filter(these, touching)
        .values_list(
            "id", "unit_id", "stated_start", "starts", "ends",
            "staffed", "level_id", "crew", "paramedics", "emts", "schedule_id",
        )
        .annotate(cut=Min("cuts__ends", filter=known_cuts))
    )  # fmt: skip
    spans = defaultdict(list)
    for pk, unit_id, stated, starts, ends, staffed, level_id, *aboard, schedule_id, cut in rows:
        period, scheduled = Period(starts, cut or ends), schedule_id is not None
        span = Span(pk, unit_id, period, stated, staffed, level_id, Crew(*aboard), scheduled)
        spans[unit_id].append(span)
    outages = models.Outage.objects.filter(these, open_at(known_at)).values_list(
        "unit_id", "reason"
    )
    reliefs = models.Relief.objects.filter(touching).order_by("id")
    return Timelines(
        roster=roster,
        spans={unit_id: flatten(spans[unit_id]) for unit_id in spans if unit_id in roster.units},
        out_of_service=dict(outages),
        reliefs=tuple(Relief(r.shared_crew_id, r.crews, Period(r.starts, r.ends)) for r in reliefs),
        known_to=window.end,
    )


def timelines_ahead(roster: Roster, unit_ids: Collection[int], now: datetime) -> Timelines:
    """All that is reported for these units, from the start of this shift on."""
    window = Period(roster.clock.shift_at(now).period.start, now + 2 * LONGEST_NO_CREW)
    return load_timelines(roster, window, unit_ids)
