"""An agency's standing schedules: the list, a new one, and each one's own page."""

from contextlib import suppress

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods, require_safe

from portal.accounts.access import requires
from portal.accounts.roles import Can
from portal.refusals import Refused
from staffing.models import Schedule
from staffing.queries.agency_state import AgencyState
from staffing.queries.unseen import agency_sighting
from staffing.schedules import actions
from staffing.schedules.forms import DayForm, ScheduleForm
from staffing.schedules.queries import standing_schedules
from staffing.schedules.rules.dates import coming_dates
from staffing.schedules.rules.plans import day_in_words, describe_plan, plan_caution, why_stalled
from staffing.views.visits import Visit


@never_cache
@require_safe
@requires(Can.REPORT)
def schedules(request: HttpRequest, agency_id: int) -> HttpResponse:
    visit = Visit(request)
    state = visit.state_of(agency_id)
    own = standing_schedules(visit.roster, visit.now).filter(unit__agency_id=agency_id)
    found = list(own.prefetch_related("skips"))
    units = [
        (unit, [_shown(one, state, dates=3) for one in found if one.unit_id == unit.id])
        for unit in state.units
    ]
    context = {"agency": state.agency, "units": units, **visit.context()}
    return render(request, "staffing/schedules/list.html", context)


@never_cache
@require_http_methods(["GET", "HEAD", "POST"])
@requires(Can.REPORT)
def add(request: HttpRequest, unit_id: int) -> HttpResponse:
    visit = Visit(request)
    unit = visit.unit(unit_id)
    state = visit.state_of(unit.agency_id)
    form = ScheduleForm(visit.roster, unit, None, request.POST or None, visit.now)
    if form.is_valid():
        with form.refusing():
            saved = actions.add_schedule(by=visit.actor, plan=form.plan(), now=visit.now)
            return _done(request, saved, "Saved. The ECC has it.")
    context = {"agency": state.agency, "unit": unit, "form": form, "problems": [*form.problems()]}
    return render(request, "staffing/schedules/add.html", context | visit.context())


@never_cache
@require_http_methods(["GET", "HEAD", "POST"])
@requires(Can.REPORT)
def schedule(request: HttpRequest, schedule_id: int) -> HttpResponse:
    visit, step = Visit(request), request.POST.get("step")
    found = get_object_or_404(Schedule, pk=schedule_id)
    unit = visit.unit(found.unit_id)
    state = visit.state_of(unit.agency_id)
    data = request.POST.copy()
    form = ScheduleForm(visit.roster, unit, found, data if step == "save" else None, visit.now)
    day_form = DayForm(data if step in ("skip", "unskip") else None)
    if step == "end":
        with suppress(Refused):  # it is ended already, perhaps by the first half of a double tap
            actions.end_schedule(by=visit.actor, schedule_id=schedule_id, now=visit.now)
    if step == "end" or found.ended_at:
        messages.info(request, f"Schedule ended: {describe_plan(found.plan, visit.roster)}")
        return redirect("staffing:schedules", unit.agency_id)
    if day_form.is_valid():
        with day_form.refusing():
            day = day_form.cleaned_data["day"]
            act = actions.skip_day if step == "skip" else actions.unskip_day
            act(by=visit.actor, schedule_id=schedule_id, day=day, now=visit.now)
            done = "skipped" if step == "skip" else "put back"
            return _done(request, found, f"{day_in_words(day)} is {done}.")
    if form.is_valid():
        with form.refusing():
            actions.change_schedule(
                by=visit.actor,
                schedule_id=schedule_id,
                plan=form.plan(),
                revision=form.cleaned_data["revision"],
                now=visit.now,
            )
            return _done(request, found, "Saved. The ECC has it.")
        # The page now shows the schedule as it stands, so saving again is an informed choice.
        data["revision"] = str(found.revision)
    context = {
        "agency": state.agency,
        "unit": unit,
        "form": form,
        "day_form": day_form,
        "problems": [*form.problems(), *day_form.problems()],
        "shown": _shown(found, state, dates=7),
        "sighting": agency_sighting(unit.agency_id, visit.roster, visit.now),
    }
    return render(request, "staffing/schedules/page.html", context | visit.context())


def _done(request: HttpRequest, saved: Schedule, message: str) -> HttpResponse:
    messages.success(request, message)
    return redirect("staffing:schedule", saved.pk)


def _shown(one: Schedule, state: AgencyState, *, dates: int) -> dict[str, object]:
    plan, skipped = one.plan, {skip.day for skip in one.skips.all()}
    stalled = why_stalled(plan, state.roster)
    return {
        "id": one.pk,
        "sentence": describe_plan(plan, state.roster),
        "caution": f"{stalled} It reports no more dates until you change it."
        if stalled
        else plan_caution(plan, state.roster),
        "dates": coming_dates(plan, skipped, one.filled_through, state.timelines, state.now, dates),
    }
