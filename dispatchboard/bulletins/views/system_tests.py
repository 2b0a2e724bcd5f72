from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils import timezone
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods

from dispatchboard.board.views.answers import in_place, resend_key
from dispatchboard.board.views.screens import console_context
from dispatchboard.bulletins.actions.system_tests import run_system_test
from dispatchboard.bulletins.forms import SystemTestForm
from dispatchboard.bulletins.queries.system_tests import recent_tests
from portal.accounts.access import actor_for, requires
from portal.accounts.roles import Can
from portal.refusals import Refused
from staffing.queries.roster import current_roster


@require_http_methods(["GET", "HEAD", "POST"])
@never_cache
@requires(Can.DISPATCH)
def page(request: HttpRequest) -> HttpResponse:
    now, by = timezone.now(), actor_for(request)
    offered = [(one.id, one.name) for one in current_roster().stations.values()]
    form = SystemTestForm(request.POST or None, offered=offered)
    if form.is_valid():
        try:
            whom = run_system_test(
                by=by,
                station_ids=form.cleaned_data["stations"],
                to_command_staff=form.cleaned_data["command_staff"],
                now=now,
                key=resend_key(request, by),
            )
        except Refused as refusal:
            form.add_error(None, refusal.message)
        else:
            messages.success(request, f"Test started for {whom}. The results are below.")
            return redirect(request.path)
    context = console_context(request, now) | {
        "back": request.path,
        "form": form,
        "tests": recent_tests(),
    }
    template = "test_results" if in_place(request) else "system_test"
    return render(request, f"bulletins/{template}.html", context)
