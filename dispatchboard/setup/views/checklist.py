"""The checklist, and its two short forms."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils import timezone
from django.views.decorators.cache import never_cache

from dispatchboard.calls.queries.procedure import current_procedure
from dispatchboard.calls.rules.presets import PRESETS
from dispatchboard.calls.rules.restating import matching_preset, restate
from dispatchboard.setup.actions.county import confirm_county, confirm_rules
from dispatchboard.setup.checks.queries import current_findings
from dispatchboard.setup.forms.county import KEEP, CountyForm, PresetForm
from dispatchboard.setup.queries.checklist import (
    essentials_are_done,
    is_chosen,
    rules_are_chosen,
    steps,
)
from portal.accounts.access import actor_for, requires
from portal.accounts.roles import Can
from staffing.models import County


@requires(Can.ADMINISTER)
def landing(request: HttpRequest) -> HttpResponse:
    return redirect("/board/" if essentials_are_done() else "setup:checklist")


@never_cache
@requires(Can.ADMINISTER)
def checklist(request: HttpRequest) -> HttpResponse:
    every = steps()
    to_do = [step for step in every if not step.is_done]
    context = {
        "steps": every,
        "findings": len(current_findings()),
        "done": len(every) - len(to_do),
        "next_step": to_do[0] if to_do else None,
        "is_ready": not any(step.is_essential for step in to_do),
    }
    return render(request, "setup/checklist.html", context)


@never_cache
@requires(Can.ADMINISTER)
def county(request: HttpRequest) -> HttpResponse:
    stored = County.objects.get()
    # An unconfirmed zone starts empty, so that it cannot be accepted unread.
    initial = {} if is_chosen(stored, "time_zone") else {"time_zone": ""}
    typed = request.POST if request.method == "POST" else None
    form = CountyForm(typed, instance=stored, initial=initial)
    if not form.is_valid():
        return render(request, "setup/county.html", {"form": form})
    confirm_county(by=actor_for(request), now=timezone.now(), **form.cleaned_data)
    messages.success(request, "Saved the county's settings.")
    return redirect("setup:checklist")


@never_cache
@requires(Can.ADMINISTER)
def rules(request: HttpRequest) -> HttpResponse:
    form = PresetForm(request.POST if request.method == "POST" else None)
    if form.is_valid():
        preset = form.cleaned_data["preset"]
        by, now = actor_for(request), timezone.now()
        confirm_rules(by=by, preset=None if preset == KEEP else preset, now=now)
        messages.success(request, "Saved the dispatch rules.")
        return redirect("setup:checklist")
    policy = current_procedure().policy
    in_force = matching_preset(policy) or KEEP
    options = [(name, name.capitalize(), restate(preset)) for name, preset in PRESETS.items()]
    if in_force == KEEP:
        options.insert(0, (KEEP, "The county's own", restate(policy)))
    context = {"form": form, "options": options, "chosen": in_force if rules_are_chosen() else ""}
    return render(request, "setup/rules.html", context)
