"""The read-only part of the officer's pages, which a phone keeps current by polling."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import reverse
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from portal.accounts.access import requires
from portal.accounts.roles import Can
from staffing.queries.agencies import agency_open_to
from staffing.queries.agency_state import AgencyState, agency_state
from staffing.queries.unseen import agency_sighting
from staffing.rules.charts import chart
from staffing.rules.roster import RosterUnit
from staffing.rules.shift_reports import units_in_shift
from staffing.rules.shifts import Shift
from staffing.views.sections import sections_for
from staffing.views.visits import Visit, shift_key


@never_cache
@require_safe
@requires(Can.REPORT)
def status(request: HttpRequest, agency_id: int) -> HttpResponse:
    visit = Visit(request)
    agency = agency_open_to(visit.actor, visit.roster, agency_id)
    if request.GET.get("version") == visit.version:
        response = HttpResponse(status=204)
    else:
        state = agency_state(visit.roster, agency, visit.now)
        shift = visit.shift_asked_for or visit.roster.clock.shift_at(visit.now)
        unit_id = visit.number("unit")
        context = status_context(visit, state, shift, visit.unit(unit_id) if unit_id else None)
        context["is_poll"] = True
        context["is_overtaken"] = visit.number("seen") not in (None, state.seen)
        response = render(request, "staffing/status.html", visit.context() | context)
    response["Heard-At"] = visit.heard_at
    return response


def status_context(
    visit: Visit, state: AgencyState, shift: Shift, unit: RosterUnit | None = None
) -> dict[str, object]:
    """For the whole agency, or for one of its units."""
    clock, agency_id = state.roster.clock, state.agency.id
    units = tuple(one for one in state.units if unit in (None, one))
    watching = {"unit": unit.id} if unit else {"shift": shift_key(shift)}
    sections = sections_for(visit, state.agency)
    unavailable = {pk: why for one in sections for pk, why in one.unavailable.items()}
    return {
        "sections": sections,
        "unit": unit,
        "status_url": reverse(
            "staffing:status", args=[agency_id], query={**watching, "seen": state.seen}
        ),
        "fresh_url": reverse("staffing:unit", args=[unit.id])
        if unit
        else reverse("staffing:agency", args=[agency_id], query=watching),
        "chart": chart(state.timelines, units, shift, state.now, unavailable),
        **standing_context(state, shift),
        "sighting": agency_sighting(agency_id, state.roster, state.now),
        "latest": state.latest,
        "latest_at": state.latest and clock.brief(state.latest.made_at, state.now),
    }


def standing_context(state: AgencyState, shift: Shift) -> dict[str, object]:
    """Whether the shift has been reported."""
    clock, agency_id = state.roster.clock, state.agency.id
    reports = state.timelines.reports_for(agency_id, shift)
    in_shift = units_in_shift(state.timelines, agency_id, shift, state.now)
    return {
        "agency": state.agency,
        "shift": shift,
        "shift_dates": clock.spelled_out(shift.period),
        "shift_is_over": shift.period.end <= state.now,
        "is_reported": bool(reports),
        "staffed_count": sum(
            any(span.staffed and not state.timelines.shortfall(span) for span in one.spans)
            for one in in_shift
        ),
        "has_crews": any(span.staffed and span.period.end > state.now for span in reports),
        "unreported_count": sum(not one.spans for one in in_shift),
        "scheduled_count": sum(one.is_scheduled for one in in_shift),
    }
