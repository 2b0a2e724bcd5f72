"""Which shift closes next, and since when each agency had reported for it."""

from collections import defaultdict
from collections.abc import Collection
from dataclasses import dataclass, replace
from datetime import datetime

from staffing.rules.periods import Period
from staffing.rules.roster import Roster
from staffing.rules.shifts import CountyClock, Shift
from staffing.rules.timeline import Span, Timelines, flatten


@dataclass(frozen=True, slots=True)
class PastReport:
    """A report as it was made, and what later became of it."""

    span: Span
    made_at: datetime
    cuts: tuple[tuple[datetime, datetime], ...]  # when each was made, and the end that it set

    def as_known_at(self, moment: datetime) -> Span:
        whole = self.span.period
        end = min((end for made_at, end in self.cuts if made_at <= moment), default=whole.end)
        return replace(self.span, period=Period(whole.start, end))


def next_to_close(clock: CountyClock, closed_to: datetime | None, first_agency: datetime) -> Shift:
    """The oldest shift that is not closed, and that began with an agency there to report."""
    if closed_to and closed_to >= first_agency:
        # After a change of shift starts this is part of a shift, so that no hour closes twice.
        shift = clock.shift_at(closed_to)
        return replace(shift, period=shift.period.onward_from(closed_to))
    shift = clock.shift_at(first_agency)
    return shift if shift.period.start == first_agency else clock.shift_after(shift)


def reported_since(
    roster: Roster, agency_id: int, shift: Shift, reports: Collection[PastReport]
) -> datetime | None:
    """Since when the agency has had a report for the shift without a break, if it has one.

    Replacing a report is no break. Withdrawing the only one is.
    """
    moments = {report.made_at for report in reports}
    moments |= {made_at for report in reports for made_at, _ in report.cuts}
    since = None
    for moment in sorted(moments):
        has_reported = _known_at(moment, roster, reports).reports_for(agency_id, shift)
        since = (since or moment) if has_reported else None
    return since


def _known_at(moment: datetime, roster: Roster, reports: Collection[PastReport]) -> Timelines:
    spans = defaultdict(list)
    for report in reports:
        if report.made_at <= moment:
            spans[report.span.unit_id].append(report.as_known_at(moment))
    flat = {unit_id: flatten(of_unit) for unit_id, of_unit in spans.items()}
    return Timelines(roster, flat, out_of_service={}, reliefs=())
