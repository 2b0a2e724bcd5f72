"""The county's rules and call types in plain sentences, for those who dispatch by them."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from dispatchboard.calls.queries.procedure import current_procedure
from dispatchboard.calls.rules.restating import restate, restate_call_type
from dispatchboard.models import CallType
from portal.accounts.access import actor_for, requires
from portal.accounts.roles import Can
from portal.journal.queries import read_pulse
from staffing.queries.roster import current_roster


@never_cache
@require_safe
@requires(Can.SEE_BOARD)
def rules(request: HttpRequest) -> HttpResponse:
    pulse = read_pulse()
    procedure, roster = current_procedure(pulse), current_roster(pulse)
    examples = set(CallType.objects.filter(is_example=True).values_list("pk", flat=True))
    context = {
        "topics": restate(procedure.policy),
        "call_types": [
            (plan, restate_call_type(plan, roster), plan.id in examples)
            for plan in procedure.call_types.values()
        ],
        "can_edit": actor_for(request).can(Can.ADMINISTER),
    }
    return render(request, "calls/rules/page.html", context)
