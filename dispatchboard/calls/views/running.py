"""A call's own page, and every button and form that acts on a call."""

from datetime import datetime

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import reverse
from django.utils import timezone
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST, require_safe

from dispatchboard.board.views.answers import in_place, refused, resend_key, saved
from dispatchboard.board.views.screens import console_context
from dispatchboard.bulletins.queries.command_staff import notices_of_call
from dispatchboard.calls.actions.statuses import mark_unit_off_call
from dispatchboard.calls.actions.undoing import undo
from dispatchboard.calls.forms.base import CallForm
from dispatchboard.calls.forms.running import FORMS
from dispatchboard.calls.forms.typed import Overrule
from dispatchboard.calls.queries.calls import load_call
from dispatchboard.calls.queries.log import call_log
from dispatchboard.calls.rules.cards import call_card
from dispatchboard.calls.rules.events import REMARKS
from dispatchboard.calls.rules.sending import Unavailable
from dispatchboard.calls.rules.state import CallState
from dispatchboard.calls.rules.statuses import Mark, UnitWord
from dispatchboard.calls.rules.wording import alert_so_far
from dispatchboard.models import LogEntry
from dispatchboard.queries.situation import current_situation
from portal.accounts.access import actor_for, requires
from portal.accounts.roles import Can
from portal.forms import refuse_if_invalid
from portal.refusals import Refused
from staffing.queries.roster import current_roster
from staffing.rules.roster import Roster


@require_safe
@never_cache
@requires(Can.SEE_BOARD)
def call_page(request: HttpRequest, call_id: int) -> HttpResponse:
    return _draw_page(request, call_id, timezone.now())


@require_POST
@requires(Can.DISPATCH)
def act(request: HttpRequest, call_id: int, action: str) -> HttpResponse:
    if action not in FORMS:
        raise Http404
    now, by, roster = timezone.now(), actor_for(request), current_roster()
    # A button on the shared board carries its values in its address.
    data = request.GET.dict() | request.POST.dict()
    form = FORMS[action](data, call=_call_or_404(call_id, roster), roster=roster)
    try:
        refuse_if_invalid(form)
        entry = form.perform(
            {"by": by, "call_id": call_id, "now": now, "key": resend_key(request, by)}
        )
    except Refused as refusal:
        if form.title and not in_place(request):
            if not form.errors:
                form.add_error(None, refusal.message)
            return _draw_page(request, call_id, now, form)
        instead = refusal.instead if isinstance(refusal, Unavailable) else None
        return refused(request, refusal, instead=instead, call_id=call_id, typed=data)
    return _logged(request, entry)


@require_POST
@requires(Can.DISPATCH)
def mark_off_call(request: HttpRequest, unit_id: int, mark: str) -> HttpResponse:
    if mark not in (Mark.BUSY, Mark.CLEAR, Mark.IN_QUARTERS):
        raise Http404
    by, word = actor_for(request), UnitWord(unit_id, Mark(mark))
    try:
        entry = mark_unit_off_call(
            by=by, word=word, now=timezone.now(), key=resend_key(request, by)
        )
    except Refused as refusal:
        return refused(request, refusal)
    return _logged(request, entry)


@require_POST
@requires(Can.DISPATCH)
def undo_entry(request: HttpRequest, entry_id: int) -> HttpResponse:
    by = actor_for(request)
    try:
        entry = undo(by=by, entry_id=entry_id, now=timezone.now(), key=resend_key(request, by))
    except Refused as refusal:
        return refused(request, refusal)
    return _logged(request, entry)


def _logged(request: HttpRequest, entry: LogEntry) -> HttpResponse:
    text = f"Call {entry.call_id}: {entry.text}" if entry.call_id else entry.text
    undoable = None if entry.undoes_id else entry.pk
    return saved(request, text, entry.cautions.splitlines(), undoable=undoable)


def _call_or_404(call_id: int, roster: Roster) -> CallState:
    try:
        return load_call(call_id, roster)
    except Refused as refusal:
        raise Http404(refusal.message) from refusal


def _draw_page(
    request: HttpRequest, call_id: int, now: datetime, failed: CallForm | None = None
) -> HttpResponse:
    situation = current_situation(now)
    roster = situation.roster
    call = _call_or_404(call_id, roster)
    card = call_card(call, situation, now)
    forms = {
        name: failed if isinstance(failed, kind) else kind(call=call, roster=roster)
        for name, kind in FORMS.items()
        if kind.title and not call.closed_at and (card.prompt or kind is not Overrule)
    }
    if card.prompt and "overrule" in forms:
        forms["overrule"].initial["prompt"] = card.prompt.key
    context = console_context(request, now) | {
        "back": reverse("dispatchboard:call", args=[call_id]),
        "call": call,
        "card": card,
        "closed": call.closed_at and roster.clock.dated(call.closed_at),
        "alert": alert_so_far(call, situation),
        "remarks": [(kind.capitalize(), call.said[kind]) for kind in REMARKS if kind in call.said],
        "log": call_log(call_id, roster.clock)[::-1],
        "command_notices": notices_of_call(call_id),
        "forms": forms,
        "unfolded": request.GET.get("open"),
    }
    return render(request, "calls/detail.html" if in_place(request) else "calls/page.html", context)
