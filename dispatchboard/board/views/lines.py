"""Take a phoned, faxed or radioed report, or a unit's status, as one line."""

from dataclasses import replace
from datetime import datetime

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils import timezone
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from dispatchboard.board.actions import Understood, enter_line, preview_line
from dispatchboard.board.forms import LineForm
from dispatchboard.board.views.answers import in_place, saved
from dispatchboard.board.views.screens import draw_console
from dispatchboard.queries.situation import current_situation
from portal.accounts.access import actor_for, requires
from portal.accounts.roles import Can
from portal.forms import refuse_if_invalid
from portal.refusals import Refused
from staffing.actions.reporting import submission_key
from staffing.rules.call_signs import UnknownUnit


@require_POST
@never_cache
@requires(Can.DISPATCH)
def line(request: HttpRequest) -> HttpResponse:
    now, form = timezone.now(), LineForm(request.POST)
    previewing = "preview" in request.POST
    result: dict[str, object] = {"previewing": previewing, "now": now}
    try:
        refuse_if_invalid(form)
        if not previewing:
            done = _enter(request, form, now)
            return saved(request, done.text, done.cautions, undoable=done.entry_id)
        if text := form.cleaned_data["line"]:
            result["understood"] = preview_line(text, current_situation(now), now)
    except Refused as refusal:
        result["problem"] = refusal.message
        if isinstance(refusal, UnknownUnit):
            result["unknown"] = refusal
    if in_place(request):
        return render(request, "board/console/line_result.html", {"result": result})
    return draw_console(request, now, result=result, typed=request.POST)


def _enter(request: HttpRequest, form: LineForm, now: datetime) -> Understood:
    typed = form.cleaned_data
    if not typed["line"]:
        raise Refused("Type a unit and its hours, like MDC100 1800-0559.")
    by = replace(actor_for(request, typed["route"]), on_behalf_of=typed["caller"])
    return enter_line(
        by=by,
        text=typed["line"],
        situation=current_situation(now),
        read_at=form.read_at(now),
        now=now,
        key=submission_key(by, typed["token"], typed["line"]) if typed["token"] else None,
    )
