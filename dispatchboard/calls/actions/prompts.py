"""Dealing with a prompt: confirm it, overrule it, or hold the clocks."""

from datetime import datetime, timedelta

from dispatchboard.calls.actions.logbook import act_on_call
from dispatchboard.calls.rules.clocks import minutes
from dispatchboard.calls.rules.events import Decision, Event, Kind
from dispatchboard.calls.rules.prompts import Prompt, due_prompt
from dispatchboard.calls.rules.recommending import LONGEST_DETAIL, moves_for
from dispatchboard.calls.rules.scene import checked
from dispatchboard.calls.rules.state import CallState
from dispatchboard.calls.rules.wording import ten_code_warnings
from dispatchboard.models import LogEntry
from dispatchboard.rules.availability import Situation
from portal.accounts.actor import Actor
from portal.refusals import Refused

LONGEST_HOLD = timedelta(minutes=60)


def confirm_prompt(
    *, by: Actor, call_id: int, prompt_key: str, now: datetime, key: str | None = None
) -> LogEntry:
    """Do exactly what the prompt said. Confirmed again, it is no longer due, and is refused."""

    def decide(call: CallState, situation: Situation) -> Decision:
        prompt = _still_due(call, situation, prompt_key)
        if prompt.key != prompt_key:
            raise Refused(f"Things have changed since that was shown. It is now: {prompt.text}")
        moves = moves_for(prompt.events, situation, call.id)
        return Decision(prompt.text, prompt.events, moves, due_at=prompt.due_at)

    return act_on_call(by, call_id, now, key, decide)


def overrule_prompt(
    *, by: Actor, call_id: int, prompt_key: str, reason: str, now: datetime, key: str | None = None
) -> LogEntry:
    """Skip the step. The clock goes on to the next one."""

    def decide(call: CallState, situation: Situation) -> Decision:
        prompt = _still_due(call, situation, prompt_key)
        why = checked(reason, "a reason", LONGEST_DETAIL, "reason")
        text = f"Overruled “{prompt.text}” Reason: {why}"
        cautions = ten_code_warnings(why)
        return Decision(text, prompt.bookkeeping, cautions=cautions, due_at=prompt.due_at)

    return act_on_call(by, call_id, now, key, decide)


def hold_clocks(
    *,
    by: Actor,
    call_id: int,
    length: timedelta,
    reason: str,
    now: datetime,
    key: str | None = None,
) -> LogEntry:
    """Put off every prompt on the call. A hold always ends by itself, so it cannot be forgotten."""

    def decide(call: CallState, situation: Situation) -> Decision:
        if not timedelta() < length <= LONGEST_HOLD:
            raise Refused(f"Hold for at most {minutes(LONGEST_HOLD)}.", field="minutes")
        why = checked(reason, "a reason", LONGEST_DETAIL, "reason")
        event = Event(Kind.HOLD, number=int(length.total_seconds()), note=why)
        text = f"Clocks held for {minutes(length)}. Reason: {why}"
        return Decision(text, (event,), cautions=ten_code_warnings(why))

    return act_on_call(by, call_id, now, key, decide)


def resume_clocks(*, by: Actor, call_id: int, now: datetime, key: str | None = None) -> LogEntry:
    def decide(call: CallState, situation: Situation) -> Decision:
        if not (call.held_until and call.held_until > situation.now):
            raise Refused(f"The clocks on call {call.id} are already running.")
        return Decision("Clocks resumed.", (Event(Kind.HOLD),))

    return act_on_call(by, call_id, now, key, decide)


def _still_due(call: CallState, situation: Situation, prompt_key: str) -> Prompt:
    prompt = due_prompt(call, situation, situation.now)
    if prompt is None:
        raise Refused(f"That prompt on call {call.id} has already been dealt with.")
    if not prompt_key.startswith(prompt.identity):
        raise Refused(f"That prompt has been overtaken. It is now: {prompt.text}")
    return prompt
