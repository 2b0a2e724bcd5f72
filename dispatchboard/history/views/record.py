"""A call's record, to print or to file."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.utils import timezone
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from dispatchboard.calls.queries.calls import load_call
from dispatchboard.calls.queries.log import call_log
from dispatchboard.history.queries import roster_at
from dispatchboard.history.records import prompts_of
from dispatchboard.history.views.links import past_link
from dispatchboard.models import Call
from portal.accounts.access import requires
from portal.accounts.roles import Can
from staffing.queries.roster import current_roster


@require_safe
@never_cache
@requires(Can.SEE_BOARD)
def record(request: HttpRequest, call_id: int) -> HttpResponse:
    now, row = timezone.now(), get_object_or_404(Call, pk=call_id)
    roster = roster_at(row.closed_at or now) or current_roster()
    clock, call = roster.clock, load_call(call_id, roster)
    log = call_log(call_id, clock)
    box = {"box": call.terms.card.number} if call.terms.card.number else {}
    context = {
        "call": call,
        "county": roster.county_name,
        "zone": clock.zone,
        "now": now,
        "log": log,
        "prompts": [
            (clock.to_the_second(one.due_at), one) for one in prompts_of(row, log, roster, now)
        ],
        "board_before": past_link(row.opened_at - row.opened_at.resolution, **box),
        "board_at_start": past_link(row.opened_at, **box),
    }
    return render(request, "history/record.html", context)
