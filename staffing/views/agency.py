"""An agency's page: report a shift, and see each unit's timeline."""

from dataclasses import dataclass

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods, require_safe

from portal.accounts.access import requires
from portal.accounts.roles import Can
from staffing.forms.agency import NoUnitsForm, ShiftForm
from staffing.forms.base import OneTapForm
from staffing.queries.agencies import agencies_open_to
from staffing.queries.agency_state import AgencyState
from staffing.queries.repeats import last_time
from staffing.rules.repeats import confirmations
from staffing.rules.shift_reports import shifts_open
from staffing.rules.shifts import Shift
from staffing.rules.updates import NoCrew
from staffing.views.sending import Outcome, outcome_context, send
from staffing.views.status import status_context
from staffing.views.visits import Visit, shift_key

_REMEMBERED = "staffing_agency"


@dataclass(frozen=True, slots=True)
class ShiftLink:
    key: str
    name: str
    day: str
    hours: str
    is_shown: bool


@never_cache
@require_safe
@requires(Can.REPORT)
def home(request: HttpRequest) -> HttpResponse:
    """The agency asked for, or else the one last opened. It does not redirect: signal is poor."""
    visit = Visit(request)
    own = [agency.id for agency in agencies_open_to(visit.actor, visit.roster)]
    if not own:
        return render(request, "staffing/no_agency.html", visit.context())
    remembered = request.session.get(_REMEMBERED)
    agency_id = visit.number("agency") or (remembered if remembered in own else own[0])
    return _page(visit, visit.state_of(agency_id), Outcome())


@never_cache
@require_http_methods(["GET", "HEAD", "POST"])
@requires(Can.REPORT)
def agency(request: HttpRequest, agency_id: int) -> HttpResponse:
    visit = Visit(request)
    state = visit.state_of(agency_id)
    outcome = send(visit, state)
    if outcome.form and outcome.saved:
        shift = visit.roster.clock.shift_at(outcome.form.drawing.shift_start)
        query = {"shift": shift_key(shift), "sent": str(outcome.saved.pk)}
        return redirect(reverse("staffing:agency", args=[agency_id], query=query))
    return _page(visit, visit.state_of(agency_id) if outcome.overtaken_by else state, outcome)


def _page(visit: Visit, state: AgencyState, outcome: Outcome) -> HttpResponse:
    clock, session = visit.roster.clock, visit.request.session
    agencies = agencies_open_to(visit.actor, visit.roster)
    if len(agencies) > 1 and session.get(_REMEMBERED) != state.agency.id:
        session[_REMEMBERED] = state.agency.id
    shifts = shifts_open(visit.roster, visit.now)
    shift = _shift_to_show(visit, shifts, outcome)
    links = [
        ShiftLink(
            shift_key(s), s.name, clock.day(s.period.start), clock.hours(s.period), s == shift
        )
        for s in shifts
    ]
    context = {
        "agencies": agencies,
        "near_shifts": links[:2],
        "later_shifts": links[2:],
        "is_later": shift in shifts[2:],
        "shift_form": outcome.in_place_of(ShiftForm.for_shift(state, shift)),
        "no_units_form": outcome.in_place_of(NoUnitsForm.draw(state, shift)),
        **one_taps(state, shift),
        **visit.context(),
        **status_context(visit, state, shift),
        **outcome_context(visit, state, outcome),
    }
    return render(visit.request, "staffing/agency.html", context)


def _shift_to_show(visit: Visit, shifts: list[Shift], outcome: Outcome) -> Shift:
    clock = visit.roster.clock
    if outcome.form:
        return clock.shift_at(outcome.form.drawing.shift_start)
    asked = visit.shift_asked_for
    if asked and asked in shifts:
        return asked
    if asked and not visit.number("sent"):
        why = "is over" if asked.period.end <= visit.now else "is too far off to report"
        messages.info(visit.request, f"That shift {why}, so this is the nearest one.")
    return clock.likely_shift(visit.now)


def one_taps(state: AgencyState, shift: Shift) -> dict[str, object]:
    if shift.period.end <= state.now:
        return {}
    nobody = tuple(NoCrew(unit.id, shift.period) for unit in state.units)
    taps: dict[str, object] = {"nobody_tap": OneTapForm.draw(state, shift, offered=nobody)}
    if scheduled := confirmations(state.timelines, state.agency.id, shift, state.now):
        taps["confirm_tap"] = OneTapForm.draw(state, shift, offered=scheduled)
    if repeat := last_time(state, shift):
        day = state.roster.clock.day(repeat.source.period.start)
        taps["repeat_tap"] = OneTapForm.draw(state, shift, offered=repeat.updates)
        taps["repeat_of"] = f"{day}, {repeat.source.name.lower()} shift"
    return taps
