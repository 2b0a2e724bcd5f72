"""What the forms of a running call share. Each knows the one action that it stands for."""

from datetime import datetime
from typing import Any, ClassVar, TypedDict

from django import forms

from dispatchboard.calls.rules.state import CallState
from dispatchboard.calls.rules.statuses import Mark
from dispatchboard.models import LogEntry
from portal.accounts.actor import Actor
from staffing.rules.roster import Roster


class Sending(TypedDict):
    """What every action on a call takes."""

    by: Actor
    call_id: int
    now: datetime
    key: str | None


def mark_field() -> forms.TypedChoiceField:
    choices = [(mark.value, mark.capitalize()) for mark in Mark if mark is not Mark.BUSY]
    return forms.TypedChoiceField(
        label="Status", choices=choices, coerce=Mark, initial=Mark.RESPONDING
    )


class CallForm(forms.Form):
    title: ClassVar[str] = ""  # set on those that the call's page shows as forms, not buttons
    button: ClassVar[str] = ""

    def __init__(self, data: Any = None, *, call: CallState, roster: Roster) -> None:
        details = {name: getattr(call, name) for name in ("location", "cross_streets", "channel")}
        super().__init__(data, initial=details, auto_id=f"{type(self).__name__}-%s")
        self.roster = roster
        on_call = [(unit.id, unit.label) for unit in call.units.values() if unit.is_on_call]
        needs = [(need.number, need.name) for need in call.live_needs]
        levels = [(level.id, level.name) for level in roster.offered_levels]
        choices: dict[str, list[tuple[Any, str]]] = {
            "need": [("", "Whichever it suits"), *needs],
            "dropped": list(needs),
            "instead_of": [("", "Nobody: add it"), *on_call],
            "primary": [("", "The closest: home can send nothing"), *on_call],
            "lowest": [("", "Any"), *levels],
            "capability": [(one.code, one.name) for one in roster.capabilities.values()],
        }
        for name, field in self.fields.items():
            if name in choices and isinstance(field, forms.ChoiceField):
                field.choices = choices[name]

    def perform(self, sending: Sending) -> LogEntry:
        raise NotImplementedError
