from django.core.exceptions import PermissionDenied
from ninja import Query, Router

from portal.accounts.roles import Can
from portal.api.auth import ApiRequest
from portal.api.errors import ApiError
from portal.api.paging import Page, Paging
from portal.api.writes import write
from portal.refusals import Refused
from staffing import models
from staffing.actions.feeds import ItemRefused, take_batch
from staffing.api.answers import BatchResult, Level, Report, ReportResult
from staffing.api.batch import Batch, NewReport, read_report
from staffing.api.lookups import UnitsQuery, units_asked_for
from staffing.queries.roster import current_roster
from staffing.queries.timelines import timelines_ahead

router = Router(tags=["Staffing"])


class ReportPage(Page[Report]):
    pass


class LevelPage(Page[Level]):
    pass


@router.get("/staffing", response=ReportPage)
def list_staffing(request: ApiRequest, query: Query[UnitsQuery]) -> ReportPage:
    """The reports in force and ahead, by unit and then by time. A gap means not reported."""
    roster, now = current_roster(), request.auth.now
    unit_ids = [unit.id for unit in units_asked_for(request.auth.by, roster, query)]
    timelines = timelines_ahead(roster, unit_ids, now)
    spans = [span for pk in unit_ids for span in timelines.of(pk) if span.period.end > now]
    shown = spans[query.window]
    rows = models.Report.objects.select_related("submission").in_bulk([s.report_id for s in shown])
    reports = (Report.of(span, timelines, rows[span.report_id].submission) for span in shown)
    return ReportPage.of(request, query, reports, len(spans))


@router.post("/staffing", response=BatchResult)
@write()
def report_staffing(request: ApiRequest, batch: Batch) -> BatchResult:
    """Save a batch, all or none. Resending it changes nothing, and undoes nobody's later word."""
    by, now, roster = request.auth.by, request.auth.now, current_roster()
    by.require(Can.REPORT if by.agency_id else Can.DISPATCH)
    items = []
    for index, report in enumerate(batch.reports):
        try:
            items.append(read_report(report, by, roster, now))
        except Refused as refusal:
            raise _placed(refusal, index, report) from refusal
        except PermissionDenied as denial:
            raise ApiError(403, str(denial), field=f"reports[{index}].unit") from denial
    try:
        outcomes = take_batch(by=by, items=items, now=now)
    except ItemRefused as refusal:
        raise _placed(refusal, refusal.index, batch.reports[refusal.index]) from refusal
    submissions = models.Submission.objects.in_bulk({one.submission_id for one in outcomes})
    return BatchResult(
        results=[
            ReportResult.of(
                roster.units[item.update.unit_id], one, submissions.get(one.submission_id)
            )
            for item, one in zip(items, outcomes, strict=True)
        ]
    )


@router.get("/levels", response=LevelPage)
def list_levels(request: ApiRequest, query: Query[Paging]) -> LevelPage:
    """The levels at which an ambulance can be staffed, highest first."""
    return LevelPage.cut_from(request, query, [*map(Level.of, current_roster().offered_levels)])


def _placed(refusal: Refused, index: int, report: NewReport) -> Refused:
    field = "ends" if refusal.field == "hours" and not report.hours else refusal.field
    return Refused(refusal.message, field=f"reports[{index}]" + (f".{field}" if field else ""))
