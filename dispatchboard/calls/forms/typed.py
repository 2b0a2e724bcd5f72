"""The forms that a dispatcher fills in on a call's own page."""

from datetime import timedelta

from django import forms

from dispatchboard.calls.actions import changes, prompts, scene, statuses
from dispatchboard.calls.forms.base import CallForm, Sending, mark_field
from dispatchboard.calls.rules.changes import MOST_OF_A_NEED
from dispatchboard.calls.rules.events import REMARKS, Kind
from dispatchboard.calls.rules.names import stations_named, units_and_stations
from dispatchboard.calls.rules.policy import Wanted
from dispatchboard.calls.rules.recommending import LONGEST_DETAIL
from dispatchboard.calls.rules.scene import LONGEST_REMARK
from dispatchboard.calls.rules.statuses import UnitWord
from dispatchboard.models import LogEntry
from dispatchboard.rules.availability import Need
from portal.refusals import Refused
from staffing.rules.call_signs import find_unit
from staffing.rules.crews import LARGEST_CREW


def _pick(label: str, *, required: bool = False) -> forms.TypedChoiceField:
    return forms.TypedChoiceField(label=label, coerce=int, empty_value=None, required=required)


class Overrule(CallForm):
    title, button = "Overrule the prompt", "Overrule"
    prompt = forms.CharField(max_length=64, widget=forms.HiddenInput)
    reason = forms.CharField(max_length=LONGEST_DETAIL)

    def perform(self, sending: Sending) -> LogEntry:
        typed = self.cleaned_data
        return prompts.overrule_prompt(
            prompt_key=typed["prompt"], reason=typed["reason"], **sending
        )


class Hold(CallForm):
    title, button = "Hold the clocks", "Hold"
    reason = forms.CharField(max_length=LONGEST_DETAIL)
    minutes = forms.IntegerField(min_value=1, max_value=60, initial=2)

    def perform(self, sending: Sending) -> LogEntry:
        length = timedelta(minutes=self.cleaned_data["minutes"])
        return prompts.hold_clocks(length=length, reason=self.cleaned_data["reason"], **sending)


class Details(CallForm):
    title, button = "Location and channel", "Save"
    location = forms.CharField(max_length=LONGEST_DETAIL, required=False)
    cross_streets = forms.CharField(max_length=LONGEST_DETAIL, required=False)
    channel = forms.CharField(label="Fireground channel", max_length=LONGEST_DETAIL, required=False)

    def perform(self, sending: Sending) -> LogEntry:
        given = {name: text for name, text in self.cleaned_data.items() if name in self.data}
        return scene.set_details(**given, **sending)


class Remark(CallForm):
    title, button = "Size-up, instructions or a note", "Log it"
    kind = forms.TypedChoiceField(choices=[(k.value, k.capitalize()) for k in REMARKS], coerce=Kind)
    text = forms.CharField(
        label="What was said", max_length=LONGEST_REMARK, help_text="No patient details."
    )

    def perform(self, sending: Sending) -> LogEntry:
        return scene.add_remark(**self.cleaned_data, **sending)


class Status(CallForm):
    title, button = "Any status, or a unit adding on", "Mark"
    name = forms.CharField(label="Unit", max_length=100, help_text="MDC100 also gives its level.")
    mark = mark_field()
    crew = forms.IntegerField(min_value=0, max_value=LARGEST_CREW, required=False)

    def perform(self, sending: Sending) -> LogEntry:
        typed = self.cleaned_data
        named = find_unit(self.roster, typed["name"])
        word = UnitWord(named.unit.id, typed["mark"], typed["crew"], named.level_id)
        return statuses.mark_unit(word=word, **sending)


class Send(CallForm):
    title, button = "Add or swap a unit, or tone a station", "Send"
    name = forms.CharField(label="Unit or station", max_length=100)
    need = _pick("For")
    instead_of = _pick("In place of")

    def perform(self, sending: Sending) -> LogEntry:
        typed = self.cleaned_data
        match units_and_stations(typed["name"], self.roster):
            case (unit_id,), ():
                return changes.send_unit(
                    unit_id=unit_id, need=typed["need"], instead_of=typed["instead_of"], **sending
                )
            case (), (station_id,) if typed["instead_of"] is None:
                return changes.tone_station(station_id=station_id, need=typed["need"], **sending)
        raise Refused("Name one unit, or one station to tone. Only a unit can be swapped in.")


class AddNeed(CallForm):
    title, button = "Ask for more", "Alert the next due"
    capability = forms.ChoiceField(label="What")
    count = forms.IntegerField(label="How many", min_value=1, max_value=MOST_OF_A_NEED, initial=1)
    lowest = _pick("Lowest level")

    def perform(self, sending: Sending) -> LogEntry:
        typed = self.cleaned_data
        need = Need(typed["capability"], self.roster.level(typed["lowest"]))
        return changes.add_need(wanted=Wanted(need, typed["count"]), **sending)


class DropNeed(CallForm):
    title, button = "Drop a need", "Drop it"
    dropped = _pick("No longer needed", required=True)

    def perform(self, sending: Sending) -> LogEntry:
        return changes.drop_need(need=self.cleaned_data["dropped"], **sending)


class Primary(CallForm):
    title, button = "Change the primary unit", "Change"
    primary = _pick("New primary unit")

    def perform(self, sending: Sending) -> LogEntry:
        return scene.change_primary(unit_id=self.cleaned_data["primary"], **sending)


class FieldError(CallForm):
    title, button = "The field says the recommendation is wrong", "Add it and tell the supervisor"
    station = forms.CharField(label="Station that they name", max_length=100)
    text = forms.CharField(label="Who said so, and why", max_length=LONGEST_REMARK)

    def perform(self, sending: Sending) -> LogEntry:
        stations = stations_named(self.cleaned_data["station"], self.roster)
        if len(stations) != 1:
            raise Refused("Name one station.", field="station")
        return scene.report_error(station_id=stations[0], said=self.cleaned_data["text"], **sending)
