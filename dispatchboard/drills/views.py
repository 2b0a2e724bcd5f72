"""The supervisor's page: try a change on a copy of the county."""

import threading

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils import timezone
from django.views.decorators.http import require_http_methods

from dispatchboard.calls.queries.procedure import current_procedure
from dispatchboard.drills.apart import Outcome, play_apart
from dispatchboard.drills.copying import copy_setup
from dispatchboard.drills.example import example_drill
from dispatchboard.drills.forms import DrillForm
from dispatchboard.drills.steps import STEPS
from dispatchboard.queries.situation import current_situation
from portal.accounts.access import requires
from portal.accounts.roles import Can
from portal.refusals import Refused

_playing = threading.Lock()


@require_http_methods(["GET", "POST"])
@requires(Can.SUPERVISE)
def drill(request: HttpRequest) -> HttpResponse:
    outcome = None
    if request.method == "GET":
        example = example_drill(current_situation(timezone.now()), current_procedure())
        form = DrillForm(initial={"drill": example}) if example else None
    elif (form := DrillForm(request.POST)).is_valid():
        try:
            outcome = _play(form.cleaned_data["drill"])
            if outcome.fault:
                form.add_error("drill", outcome.fault)
        except Refused as refusal:
            form.add_error("drill", refusal.message)
    keys = {do: step.own_keys() for do, step in STEPS.items()}
    return render(request, "drills/page.html", {"form": form, "outcome": outcome, "steps": keys})


def _play(content: bytes) -> Outcome:
    """One at a time, so that drills never take the processors from the live board."""
    if not _playing.acquire(blocking=False):
        raise Refused("Another drill is being played. Try again in a few seconds.")
    try:
        return play_apart(content, copy_setup())
    finally:
        _playing.release()
