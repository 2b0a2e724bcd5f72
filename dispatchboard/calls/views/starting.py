"""Start a call: the recommendation while typing, and Enter."""

from dataclasses import dataclass
from datetime import datetime

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils import timezone
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST, require_safe

from dispatchboard.board.views.answers import in_place, saved
from dispatchboard.board.views.screens import draw_console
from dispatchboard.calls.actions.starting import start_call
from dispatchboard.calls.forms.starting import NewCallForm
from dispatchboard.calls.queries.calls import load_call, open_calls
from dispatchboard.calls.queries.procedure import current_procedure
from dispatchboard.calls.rules.events import ALERTS, Event
from dispatchboard.calls.rules.prompts import due_prompt
from dispatchboard.calls.rules.recommending import CallRequest, Recommendation, recommend
from dispatchboard.calls.rules.state import NeedState
from dispatchboard.calls.rules.wording import alert_so_far, worth_a_look
from dispatchboard.queries.situation import current_situation
from dispatchboard.rules.availability import Situation
from dispatchboard.rules.ranking import next_due
from portal.accounts.access import actor_for, requires
from portal.accounts.roles import Can
from portal.journal.queries import read_pulse
from portal.refusals import Refused
from staffing.actions.reporting import submission_key

_MOST_SWAPS = 6


@dataclass(frozen=True, slots=True)
class _Row:
    event: Event
    options: list[tuple[str, str]]  # to drop it or swap it
    chosen: str


@require_POST
@never_cache
@requires(Can.DISPATCH)
def new_call(request: HttpRequest) -> HttpResponse:
    now, form = timezone.now(), NewCallForm(request.POST)
    context: dict[str, object] = {}
    if "preview" not in request.POST:
        try:
            return _start(request, form, now)
        except Refused as refusal:
            context["not_started"] = refusal
        if in_place(request):
            return render(request, "calls/started.html", context)
    context["new"] = _preview(form, now)
    if in_place(request):
        return render(request, "calls/recommendation.html", context)
    return draw_console(request, now, typed=request.POST, **context)


@require_safe
@never_cache
@requires(Can.DISPATCH)
def call_alert(request: HttpRequest, call_id: int) -> HttpResponse:
    """The alert as it now stands. Empty once the call is closed, or waits for nobody."""
    now = timezone.now()
    situation = current_situation(now)
    call = next((call for call in open_calls(situation) if call.id == call_id), None)
    if not (call and (call.is_waiting or call.yet_to_answer)):
        return HttpResponse()
    alert, prompt = alert_so_far(call, situation), due_prompt(call, situation, now)
    return render(request, "calls/alert.html", {"call": call, "alert": alert, "prompt": prompt})


def _start(request: HttpRequest, form: NewCallForm, now: datetime) -> HttpResponse:
    by = actor_for(request)
    asked, _ = form.request(current_situation(now), current_procedure())
    token = form.cleaned_data["token"]
    key = submission_key(by, token, form.subject, asked.location) if token else None
    entry = start_call(by=by, request=asked, now=now, key=key, shown=form.signature_shown)
    situation = current_situation(now)
    call = load_call(entry.call_id or 0, situation.roster)
    alert = alert_so_far(call, situation)
    return saved(
        request,
        f"Call {call.id}: {entry.text}" + ("" if in_place(request) else f" Read: {alert}"),
        entry.cautions.splitlines(),
        template="calls/started.html",
        alert=alert,
        call=call,
    )


def _preview(form: NewCallForm, now: datetime) -> dict[str, object]:
    if not any(form.data.get(name) for name in ("box", "call_type", "stations")):
        return {}
    pulse = read_pulse()
    situation, procedure = current_situation(now, pulse), current_procedure(pulse)
    try:
        asked, note = form.request(situation, procedure)
        found = recommend(asked, procedure.policy, situation)
    except Refused as refusal:
        return {"hint": refusal.message}
    return {
        "recommendation": found,
        "cautions": [
            *filter(None, [note]),
            *worth_a_look(found.call, found.decision.events, open_calls(situation), situation),
            *found.decision.cautions,
        ],
        "shown_for": form.choices,
        "needs": [(need, _rows(need, found, asked, situation)) for need in found.call.live_needs],
        "added": [
            e for e in found.decision.events if e.kind in ALERTS and e not in found.recommended
        ],
    }


def _rows(
    need: NeedState, found: Recommendation, asked: CallRequest, situation: Situation
) -> list[_Row]:
    sent = {event.unit_id for event in found.recommended}
    due = next_due(situation, found.call.terms.card, need.need)
    spare = [state for state in due if state.unit.id not in sent][:_MOST_SWAPS]
    swaps = {(one.need, one.station_id): one.swap_for for one in asked.adjustments}
    rows = []
    for event in (event for event in found.recommended if event.need == need.number):
        drop, place = f"{need.number}-{event.station_id}", (need.number, event.station_id or 0)
        options = [(drop, "Drop"), *((f"{drop}-{s.unit.id}", f"Swap for {s.title}") for s in spare)]
        chosen = (f"{drop}-{swaps[place]}" if swaps[place] else drop) if place in swaps else ""
        rows.append(_Row(event, options if event.kind in ALERTS else [], chosen))
    return rows
