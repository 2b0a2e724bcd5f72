"""The one page that a reminder's link opens. Only a POST changes anything."""

from functools import partial

from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils import timezone
from django.views.decorators.cache import never_cache
from django.views.decorators.csrf import csrf_exempt
from django.views.decorators.http import require_http_methods

from portal.accounts.actor import Route
from portal.refusals import Refused
from staffing.forms.agency import ShiftForm
from staffing.forms.base import DrawnForm
from staffing.models import Submission
from staffing.queries.agency_state import AgencyState
from staffing.queries.roster import current_roster
from staffing.queries.unseen import latest_sighting
from staffing.reminders.links import Grant, read_link
from staffing.reminders.rules import check_within_link
from staffing.views.agency import one_taps
from staffing.views.sending import Outcome, outcome_context, send
from staffing.views.status import standing_context
from staffing.views.visits import Visit


@login_not_required
@csrf_exempt  # the key is the only credential, and no browser sends it unasked
@never_cache
@require_http_methods(["GET", "HEAD", "POST"])
def reminder(request: HttpRequest) -> HttpResponse:
    key, now = request.GET.get("key", ""), timezone.now()
    if grant := read_link(key, current_roster(), now):
        response = _answer(Visit(request, grant.actor, now), grant, key)
    else:
        response = render(request, "staffing/reminders/dead_link.html", status=410)
    response["Referrer-Policy"] = "no-referrer"
    response["X-Robots-Tag"] = "noindex"
    return response


def _answer(visit: Visit, grant: Grant, key: str) -> HttpResponse:
    state = visit.state_of(grant.agency_id)
    outcome = send(visit, state, vet=partial(_vet, grant))
    if outcome.saved:
        return redirect(reverse("staffing:reminder", query={"key": key, "sent": outcome.saved.pk}))
    if outcome.overtaken_by:
        state = visit.state_of(grant.agency_id)
    context = _context(visit, grant, state, outcome)
    context["fresh_url"] = reverse("staffing:reminder", query={"key": key})
    return render(visit.request, "staffing/reminders/page.html", context)


def _vet(grant: Grant, form: DrawnForm) -> None:
    if form.drawing.shift_start != grant.shift.period.start:
        raise Refused("That form is for another shift than this link. Start again.")
    for update in form.updates:
        check_within_link(update, grant.shift, form.clock, form.state.now)


def _context(visit: Visit, grant: Grant, state: AgencyState, outcome: Outcome) -> dict[str, object]:
    form = outcome.in_place_of(ShiftForm.for_shift(state, grant.shift))
    for row in form.rows:
        row.offer_only_its_shift()
    own = Submission.objects.filter(
        agency_id=grant.agency_id,
        user_id=grant.user_id,
        route=Route.LINK,
        reports__ends__gt=grant.shift.period.start,
        reports__starts__lt=grant.shift.period.end,
    )
    return {
        "is_link": True,
        "roster": visit.roster,
        "holder": grant.actor.name,
        "shift_form": form,
        "sighting": latest_sighting(own, visit.roster, visit.now),
        **one_taps(state, grant.shift),
        **standing_context(state, grant.shift),
        **outcome_context(visit, state, outcome, among=own),
    }
