"""Shorthand for running calls in the test county, through the actions."""

from dataclasses import replace

from django.utils import timezone

from dispatchboard.calls.actions.prompts import confirm_prompt
from dispatchboard.calls.actions.starting import start_call
from dispatchboard.calls.actions.statuses import mark_unit
from dispatchboard.calls.queries.calls import load_call
from dispatchboard.calls.queries.procedure import current_procedure
from dispatchboard.calls.rules.presets import PRESETS
from dispatchboard.calls.rules.prompts import due_prompt
from dispatchboard.calls.rules.recommending import CallRequest
from dispatchboard.calls.rules.statuses import Mark, UnitWord
from dispatchboard.models import DispatchRules
from dispatchboard.queries.run_cards import current_run_cards
from dispatchboard.queries.situation import load_situation
from staffing.queries.roster import current_roster
from tests.county import SYSTEM, editing_setup, unit


def use_rules(preset, **changes):
    with editing_setup():
        DispatchRules.holding(replace(PRESETS[preset], **changes)).save()


def start(call_type="Sick person", box="0101", **details):
    """Returns the call's id."""
    plan = current_procedure().find_call_type(call_type)
    request = CallRequest(plan, current_run_cards().by_number[box], **details)
    return start_call(by=SYSTEM, request=request, now=timezone.now()).call_id


def mark(name, said, call_id=None, *, crew=None, by=SYSTEM):
    word = UnitWord(unit(name).id, Mark(said), crew)
    return mark_unit(by=by, word=word, call_id=call_id, now=timezone.now())


def state_of(call_id):
    return load_call(call_id, current_roster())


def prompt_on(call_id):
    now = timezone.now()
    return due_prompt(state_of(call_id), load_situation(now), now)


def confirm(call_id):
    key = prompt_on(call_id).key
    return confirm_prompt(by=SYSTEM, call_id=call_id, prompt_key=key, now=timezone.now())
