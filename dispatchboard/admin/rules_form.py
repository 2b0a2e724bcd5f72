from datetime import time, timedelta
from typing import Any

from django import forms

from dispatchboard.calls.rules.career_hours import read_time_of_day
from dispatchboard.calls.rules.checking import CLOCKS
from dispatchboard.calls.rules.clocks import minutes, read_minutes
from dispatchboard.models import DispatchRules
from portal.forms import invalid_if_refused


class MinutesField(forms.Field):
    def prepare_value(self, value: Any) -> Any:
        return minutes(value) if isinstance(value, timedelta) else value

    def to_python(self, value: str | None) -> timedelta | None:
        text = (value or "").strip()
        with invalid_if_refused():
            return read_minutes(text) if text else None


class TimeOfDayField(forms.Field):
    def prepare_value(self, value: Any) -> Any:
        return f"{value:%H%M}" if isinstance(value, time) else value

    def to_python(self, value: str | None) -> time:
        with invalid_if_refused():
            return read_time_of_day((value or "").strip())


_SHORT = forms.TextInput({"size": 6, "maxlength": 8})
_SELECTION_HELP = {
    "walk": "In order: take each station as it comes, and tone it if it has no crew. "
    "Staffed first: go down the order to the first available unit.",
    "depth": "Staffed first only. A station passed over in this many first places is alerted too.",
    "unstaffed": "What such a station gets when it has no crew.",
    "committed": "What it gets when its unit, or the crew that it shares, is on a call.",
}


class RulesForm(forms.ModelForm[DispatchRules]):
    covered_within = MinutesField(
        required=False, widget=_SHORT, help_text="How soon it must say so, like 3:00."
    )
    covered_allows = MinutesField(
        required=False, widget=_SHORT, help_text="How long it has from then, like 5:00."
    )
    career_starts = TimeOfDayField(label="Career hours start", widget=_SHORT)
    career_ends = TimeOfDayField(
        label="Career hours end", widget=_SHORT, help_text="The same as the start means all day."
    )

    class Meta:
        widgets = {
            name: forms.TextInput({"class": "clock", "spellcheck": "false"}) for name in CLOCKS
        }
        help_texts = {
            **{
                f"{side}_{name}": words
                for side in ("transport", "fire")
                for name, words in _SELECTION_HELP.items()
            },
            "mutual_aid": "If empty, mutual aid is timed like any other call.",
            "first_responder_follows_transport": "On an EMS call, stop retoning and adding first "
            "responders once transport is responding.",
            "dual_follow_up": "When one of a box's two stations responds, still chase the other.",
            "career_phrase": "Ends the alert in career hours when no career unit is available. "
            "Tick “career” on those agencies. If empty, nothing is said.",
        }

    def is_valid(self) -> bool:
        """A preview is checked like a save, and then drawn again instead of being saved."""
        return super().is_valid() and "_preview" not in self.data
