from django.http import HttpRequest, HttpResponse
from django.utils import timezone
from django.views.decorators.http import require_POST

from dispatchboard.board.views.answers import refused, saved
from portal.accounts.access import actor_for, requires
from portal.accounts.roles import Can
from portal.refusals import Refused
from staffing.actions.acknowledging import acknowledge_change


@require_POST
@requires(Can.DISPATCH)
def seen(request: HttpRequest, submission_id: int) -> HttpResponse:
    by = actor_for(request)
    try:
        change = acknowledge_change(by=by, submission_id=submission_id, now=timezone.now())
    except Refused as refusal:
        return refused(request, refusal)
    return saved(request, f"Seen by {change.seen_by}: {change}")
