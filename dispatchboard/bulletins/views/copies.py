from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils import timezone
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods

from dispatchboard.bulletins.actions.copies import ask_for_copies
from dispatchboard.bulletins.forms import StationsForm
from dispatchboard.bulletins.queries.copies import own_stations, stations_asked_for
from portal.accounts.access import actor_for, requires
from portal.accounts.roles import Can
from portal.refusals import Refused


@require_http_methods(["GET", "HEAD", "POST"])
@never_cache
@requires(Can.REPORT)
def page(request: HttpRequest) -> HttpResponse:
    by = actor_for(request)
    offered = [(one.pk, str(one)) for one in own_stations(by.user_id)]
    form = StationsForm(
        request.POST if request.method == "POST" else None,
        offered=offered,
        initial={"stations": list(stations_asked_for(by.user_id))},
    )
    if form.is_valid():
        chosen = form.cleaned_data["stations"]
        try:
            ask_for_copies(by=by, station_ids=chosen, now=timezone.now())
        except Refused as refusal:
            form.add_error(None, refusal.message)
        else:
            gets = "a copy of each alert to the ticked stations" if chosen else "no copies"
            messages.success(request, f"Saved. You get {gets}.")
            return redirect(request.path)
    return render(request, "bulletins/copies.html", {"form": form, "offered": offered})
