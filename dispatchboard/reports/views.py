from datetime import datetime

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils import timezone
from django.utils.http import content_disposition_header
from django.views.decorators.http import require_safe

from dispatchboard.calls.rules.clocks import minutes
from dispatchboard.history.queries import history_starts
from dispatchboard.reports.exports import as_csv, figure_rows, response_rows
from dispatchboard.reports.forms import ReportForm
from dispatchboard.reports.queries.figures import agencies_shown_to, load_report, on_time_threshold
from dispatchboard.reports.rules.charts import charts
from dispatchboard.reports.rules.months import months_between
from portal.accounts.access import actor_for, requires
from portal.accounts.roles import Can
from staffing.queries.roster import current_roster
from staffing.rules.roster import Roster


@require_safe
@requires(Can.REPORT)
def reports(request: HttpRequest) -> HttpResponse:
    now, roster = timezone.now(), current_roster()
    form = _form(request, roster, now)
    if not form.is_valid():
        return _refusal(request, form)
    month, agencies = form.chosen_month, form.chosen_agencies
    period = month.so_far(roster.clock.zone, now)
    context = {
        "form": form,
        "month": month,
        "agencies": list(agencies.values()),
        "up_to": roster.clock.dated(now) if period.end == now else "",
        "threshold": minutes(on_time_threshold()),
        "depth": roster.gap_depth,
        "charts": charts(load_report(period, agencies, now)),
    }
    return render(request, "reports/page.html", context)


@require_safe
@requires(Can.REPORT)
def download(request: HttpRequest, name: str) -> HttpResponse:
    now, roster = timezone.now(), current_roster()
    form = _form(request, roster, now)
    if not form.is_valid():
        return _refusal(request, form)
    month, agencies, zone = form.chosen_month, form.chosen_agencies, roster.clock.zone
    period = month.so_far(zone, now)
    if name == "figures":
        rows = figure_rows(load_report(period, agencies, now), month)
    else:
        rows = response_rows(period, agencies)
    saved_as = content_disposition_header(True, f"{name}-{month.key}.csv")
    headers = {"Content-Type": "text/csv; charset=utf-8", "Content-Disposition": saved_as}
    return HttpResponse(as_csv(rows, zone), headers=headers)


def _form(request: HttpRequest, roster: Roster, now: datetime) -> ReportForm:
    months = months_between(history_starts() or now, now, roster.clock.zone)
    return ReportForm(request.GET, months, agencies_shown_to(actor_for(request), roster))


def _refusal(request: HttpRequest, form: ReportForm) -> HttpResponse:
    return render(request, "reports/page.html", {"form": form}, status=400)
