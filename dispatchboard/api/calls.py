"""Start and run calls."""

from datetime import timedelta

from ninja import Query, Router

from dispatchboard import models
from dispatchboard.api import call_inputs as inputs
from dispatchboard.api.call_answers import (
    Call,
    CallNeed,
    CallWithLog,
    LogEntry,
    Recommendation,
    Step,
)
from dispatchboard.calls.actions import changes, prompts, scene, starting
from dispatchboard.calls.forms.base import Sending
from dispatchboard.calls.queries.calls import load_call, load_calls
from dispatchboard.calls.queries.log import call_log
from dispatchboard.calls.queries.procedure import current_procedure
from dispatchboard.calls.rules.playing import play
from dispatchboard.calls.rules.recommending import recommend
from dispatchboard.queries.situation import current_situation, load_situation
from dispatchboard.rules.availability import Situation
from portal.accounts.roles import Can
from portal.api.auth import ApiRequest
from portal.api.errors import ApiError
from portal.api.paging import Page
from portal.api.writes import write

router = Router(tags=["Calls"])


class CallPage(Page[Call]):
    pass


@router.get("/calls", response=CallPage)
def list_calls(request: ApiRequest, query: Query[inputs.CallsQuery]) -> CallPage:
    """Oldest first. Only the open ones, unless `state` says otherwise."""
    request.auth.by.require(Can.SEE_BOARD)
    situation = current_situation(request.auth.now)
    rows = models.Call.objects.order_by("pk")
    if query.state != "all":
        rows = rows.filter(closed_at__isnull=query.state == "open")
    if query.opened_since:
        rows = rows.filter(opened_at__gte=query.opened_since)
    shown = models.Call.objects.filter(pk__in=[*rows.values_list("pk", flat=True)[query.window]])
    calls = (
        Call.of(one, situation, request.auth.now) for one in load_calls(shown, situation.roster)
    )
    return CallPage.of(request, query, calls, rows.count())


@router.post("/calls", response={201: CallWithLog})
@write(201)
def start_call(request: ApiRequest, call: inputs.NewCall) -> CallWithLog:
    """Start a call as recommended. Its units are committed at once, and its clocks run."""
    by, now = request.auth.by, request.auth.now
    by.require(Can.DISPATCH)
    wanted, _ = call.as_request(load_situation(now), current_procedure())
    return _after(
        request, starting.start_call(by=by, request=wanted, now=now, shown=call.signature)
    )


@router.post("/calls/recommendation", response=Recommendation)
def recommend_for_call(request: ApiRequest, call: inputs.CallFacts) -> Recommendation:
    """Who would be alerted, and why. This starts nothing and changes nothing."""
    request.auth.by.require(Can.SEE_BOARD)
    situation, procedure = current_situation(request.auth.now), current_procedure()
    wanted, note = call.as_request(situation, procedure)
    advice, roster = recommend(wanted, procedure.policy, situation), situation.roster
    alerted = play(advice.call, ((situation.now, event) for event in advice.recommended), roster)
    return Recommendation(
        box=alerted.terms.card.number or None,
        note=note,
        call_type=alerted.terms.nature,
        needs=[CallNeed.of(need, alerted, roster) for need in alerted.live_needs],
        steps=Step.among(advice.decision.events, roster),
        alert=advice.alert,
        cautions=list(advice.decision.cautions),
        signature=advice.signature,
    )


@router.get("/calls/{int:id}", response=CallWithLog)
def get_call(request: ApiRequest, id: int) -> CallWithLog:
    """One call, with its needs, its log and any prompt that is due."""
    request.auth.by.require(Can.SEE_BOARD)
    return _with_log(request, _existing(id), current_situation(request.auth.now))


@router.patch("/calls/{int:id}", response=CallWithLog)
@write()
def change_call_details(request: ApiRequest, id: int, details: inputs.Details) -> CallWithLog:
    """Change the location, the cross streets or the fireground channel."""
    return _after(request, scene.set_details(**details.model_dump(), **_sending(request, id)))


@router.post("/calls/{int:id}/confirm", response=CallWithLog)
@write()
def confirm_prompt(request: ApiRequest, id: int, body: inputs.Confirmation) -> CallWithLog:
    """Do what the due prompt says. If it has changed since it was read, the answer is 409."""
    return _after(request, prompts.confirm_prompt(prompt_key=body.prompt, **_sending(request, id)))


@router.post("/calls/{int:id}/overrule", response=CallWithLog)
@write()
def overrule_prompt(request: ApiRequest, id: int, body: inputs.Overruling) -> CallWithLog:
    """Skip the due prompt. The clock goes on to its next step."""
    sending = _sending(request, id)
    entry = prompts.overrule_prompt(prompt_key=body.prompt, reason=body.reason, **sending)
    return _after(request, entry)


@router.post("/calls/{int:id}/hold", response=CallWithLog)
@write()
def hold_clocks(request: ApiRequest, id: int, body: inputs.Hold) -> CallWithLog:
    """Put off every prompt on the call. A hold ends by itself."""
    length, sending = timedelta(minutes=body.minutes), _sending(request, id)
    return _after(request, prompts.hold_clocks(length=length, reason=body.reason, **sending))


@router.post("/calls/{int:id}/resume", response=CallWithLog)
@write()
def resume_clocks(request: ApiRequest, id: int, body: inputs.Nothing | None = None) -> CallWithLog:
    """End a hold early."""
    return _after(request, prompts.resume_clocks(**_sending(request, id)))


@router.post("/calls/{int:id}/close", response=CallWithLog)
@write()
def close_call(request: ApiRequest, id: int, body: inputs.Nothing | None = None) -> CallWithLog:
    """Close the call and stop its clocks."""
    return _after(request, changes.close_call(**_sending(request, id)))


def _existing(call_id: int) -> int:
    if not models.Call.objects.filter(pk=call_id).exists():
        raise ApiError(404, f"There is no call {call_id}.", field="id")
    return call_id


def _sending(request: ApiRequest, call_id: int) -> Sending:
    request.auth.by.require(Can.DISPATCH)
    return Sending(by=request.auth.by, call_id=_existing(call_id), now=request.auth.now, key=None)


def _after(request: ApiRequest, entry: models.LogEntry) -> CallWithLog:
    return _with_log(request, entry.call_id or 0, load_situation(request.auth.now))


def _with_log(request: ApiRequest, call_id: int, situation: Situation) -> CallWithLog:
    call = Call.of(load_call(call_id, situation.roster), situation, request.auth.now)
    lines = call_log(call_id, situation.roster.clock)
    return CallWithLog(**dict(call), log=[LogEntry.of(x.entry, undone=x.is_undone) for x in lines])
