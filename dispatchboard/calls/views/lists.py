"""Past calls, and the supervisor's queue of recommendation errors."""

from django.contrib import messages
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils import timezone
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST, require_safe

from dispatchboard.board.views.screens import console_context
from dispatchboard.calls.actions.reviewing import review_error
from dispatchboard.calls.queries.calls import load_calls
from dispatchboard.calls.queries.log import recommendation_errors
from dispatchboard.models import Call
from portal.accounts.access import actor_for, requires
from portal.accounts.roles import Can
from portal.refusals import Refused
from staffing.queries.roster import current_roster

_PAGE = 50
_RECENT_REVIEWS = 20


@require_safe
@never_cache
@requires(Can.SEE_BOARD)
def calls(request: HttpRequest) -> HttpResponse:
    roster = current_roster()
    newest = Call.objects.order_by("-id").values_list("id", flat=True)
    page = Paginator(newest, _PAGE).get_page(request.GET.get("page"))
    found = load_calls(Call.objects.filter(pk__in=list(page)), roster)[::-1]
    rows = [(call, roster.clock.dated(call.opened_at)) for call in found]
    supervises = actor_for(request).can(Can.SUPERVISE)
    waiting = recommendation_errors().filter(review=None).count() if supervises else None
    context = console_context(request, timezone.now())
    return render(
        request, "calls/list.html", context | {"rows": rows, "page": page, "errors": waiting}
    )


@require_safe
@never_cache
@requires(Can.SUPERVISE)
def errors(request: HttpRequest) -> HttpResponse:
    roster, found = current_roster(), recommendation_errors()
    reviewed = found.exclude(review=None).order_by("-id")[:_RECENT_REVIEWS]
    context = {
        "roster": roster,
        "waiting": [
            (error, roster.clock.dated(error.entry.made_at))
            for error in found.filter(review=None).order_by("id")
        ],
        "reviewed": reviewed,
    }
    return render(request, "calls/errors.html", context)


@require_POST
@requires(Can.SUPERVISE)
def review(request: HttpRequest, error_id: int) -> HttpResponse:
    finding = request.POST.get("finding", "").replace("\0", "")
    try:
        review_error(by=actor_for(request), error_id=error_id, finding=finding, now=timezone.now())
    except Refused as refusal:
        messages.error(request, f"Not saved. {refusal.message}")
    else:
        messages.success(request, "Reviewed.")
    return redirect("dispatchboard:errors")
