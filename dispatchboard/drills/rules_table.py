"""A drill's `[rules]` table: the dispatch rules, a key for each setting."""

from collections.abc import Mapping
from datetime import time, timedelta
from typing import Any

from django.db import models

from dispatchboard.calls.rules.checking import check_policy
from dispatchboard.calls.rules.clocks import minutes, read_minutes
from dispatchboard.calls.rules.policy import Policy
from dispatchboard.drills.tables import at_fault, unknown
from dispatchboard.models import DispatchRules
from portal.refusals import Refused

Setting = str | int | bool

_FIELDS = {field.name: field for field in DispatchRules._meta.fields if not field.primary_key}
_MUST_BE = {str: "text in quotation marks", int: "a whole number", bool: "true or false"}


def settings_of(policy: Policy) -> dict[str, Setting]:
    rules = DispatchRules.holding(policy)
    return {name: _written(getattr(rules, name)) for name in _FIELDS}


def overridden(policy: Policy, table: Mapping[str, Any]) -> DispatchRules:
    rules, present = DispatchRules.holding(policy), settings_of(policy)
    for name, value in table.items():
        if name not in _FIELDS:
            raise unknown("setting", name, _FIELDS)
        with at_fault(name):
            if type(value) is not type(present[name]):
                raise Refused(f"It must be {_MUST_BE[type(present[name])]}.")
            setattr(rules, name, _read(_FIELDS[name], value, rules))
    try:
        check_policy(rules.policy)
    except Refused as refusal:
        raise Refused(f"{refusal.field}: {refusal.message}") from refusal
    return rules


def _written(value: Setting | timedelta | time | None) -> Setting:
    match value:
        case None:
            return ""
        case timedelta():
            return minutes(value)
        case time():
            return f"{value:%H:%M}"
        case str():
            return str(value)  # not the enum
    return value


def _read(field: "models.Field[Any, Any]", value: Any, rules: DispatchRules) -> Any:
    if isinstance(field, models.DurationField):
        return field.clean(read_minutes(value), rules) if value else None
    if field.choices and value not in (choices := [choice for choice, _ in field.flatchoices]):
        raise unknown("choice", value, choices)
    return field.clean(value, rules)
