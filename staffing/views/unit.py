"""A unit's page: its timeline, and each change that can be made to it now."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods

from portal.accounts.access import requires
from portal.accounts.roles import Can
from staffing.forms import unit as forms
from staffing.forms.base import OneTapForm
from staffing.queries.agency_state import AgencyState
from staffing.rules.charts import span_in_words
from staffing.rules.previews import Preview
from staffing.rules.roster import RosterUnit
from staffing.rules.shifts import Shift
from staffing.rules.updates import BackInService, Staffed, Withdraw
from staffing.views.sending import outcome_context, send
from staffing.views.status import status_context
from staffing.views.visits import Visit
from staffing.views.warnings import warnings_of


@never_cache
@require_http_methods(["GET", "HEAD", "POST"])
@requires(Can.REPORT)
def unit(request: HttpRequest, unit_id: int) -> HttpResponse:
    visit = Visit(request)
    shown = visit.unit(unit_id)
    state = visit.state_of(shown.agency_id)
    outcome = send(visit, state)
    if outcome.saved:
        return redirect(reverse("staffing:unit", args=[unit_id], query={"sent": outcome.saved.pk}))
    if outcome.overtaken_by:
        state = visit.state_of(shown.agency_id)
    shift = visit.roster.clock.shift_at(visit.now)
    context = {
        "changes": [
            (outcome.in_place_of(form), Preview(cautions=warnings_of(state, form.left_empty())))
            for form in _changes(state, shift, shown)
        ],
        "withdrawals": _withdrawals(state, shift, shown),
        **visit.context(),
        **status_context(visit, state, shift, shown),
        **outcome_context(visit, state, outcome),
    }
    if unit_id in state.timelines.out_of_service:
        context["back_tap"] = OneTapForm.draw(state, shift, offered=(BackInService(unit_id),))
    return render(request, "staffing/unit.html", context)


def _changes(state: AgencyState, shift: Shift, unit: RosterUnit) -> list[forms.UnitForm]:
    kinds: list[type[forms.UnitForm]] = []
    on_duty: tuple[Staffed, ...] = ()
    span = state.timelines.span_at(unit.id, state.now)
    if span and span.staffed:
        on_duty = (Staffed(unit.id, span.period.onward_from(state.now), span.level_id, span.crew),)
        kinds += [forms.ChangeLevelForm, forms.ExtendForm, forms.EndEarlyForm]
    kinds.append(forms.ReportAheadForm)
    if unit.shared_crew_id:
        kinds.append(forms.ReliefCrewForm)
    if unit.id not in state.timelines.out_of_service:
        kinds.append(forms.OutOfServiceForm)
    return [kind.draw(state, shift, unit_id=unit.id, reported=on_duty) for kind in kinds]


def _withdrawals(
    state: AgencyState, shift: Shift, unit: RosterUnit
) -> list[tuple[str, OneTapForm, Preview]]:
    """Each report that has yet to start, in words, with the form that takes it back."""
    words: dict[int, list[str]] = {}
    for span in state.timelines.of(unit.id):
        if span.stated_start > state.now and not span.scheduled:
            said = span_in_words(state.timelines, span, state.now)
            words.setdefault(span.report_id, []).append(said)
    offers = []
    for pk, its in words.items():
        taken_back = (Withdraw(unit.id, pk),)
        form = OneTapForm.draw(state, shift, offered=taken_back)
        offers.append((", and ".join(its), form, Preview(cautions=warnings_of(state, taken_back))))
    return offers
