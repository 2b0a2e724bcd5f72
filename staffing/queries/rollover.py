from collections import defaultdict
from datetime import datetime

from django.db.models import Min

from staffing.models import Agency, Report, ShiftRecord
from staffing.rules.crews import Crew
from staffing.rules.periods import Period
from staffing.rules.rollover import PastReport, next_to_close
from staffing.rules.roster import Roster
from staffing.rules.shifts import Shift
from staffing.rules.timeline import Span


def shift_due_to_close(roster: Roster, now: datetime) -> Shift | None:
    first_agency = Agency.objects.filter(retired=False).aggregate(at=Min("added_at"))["at"]
    if first_agency is None:
        return None
    closed_to = ShiftRecord.objects.order_by("-starts").values_list("ends", flat=True).first()
    shift = next_to_close(roster.clock, closed_to, first_agency)
    return shift if shift.period.end <= now else None


def past_reports(period: Period) -> dict[int, list[PastReport]]:
    """Every report made for any of this period, by agency, even those later cut to nothing."""
    rows = Report.objects.filter(ends__gt=period.start, starts__lt=period.end)
    by_agency = defaultdict(list)
    for row in rows.select_related("unit").prefetch_related("cuts"):
        whole, crew = Period(row.starts, row.ends), Crew(row.crew, row.paramedics, row.emts)
        span = Span(row.pk, row.unit_id, whole, row.stated_start, row.staffed, row.level_id, crew)
        cuts = tuple((cut.made_at, cut.ends) for cut in row.cuts.all())
        by_agency[row.unit.agency_id].append(PastReport(span, row.made_at, cuts))
    return dict(by_agency)
