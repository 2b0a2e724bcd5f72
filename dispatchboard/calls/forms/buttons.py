"""What one press does to a running call."""

from django import forms

from dispatchboard.calls.actions import changes, prompts, scene, statuses
from dispatchboard.calls.forms.base import CallForm, Sending, mark_field
from dispatchboard.calls.rules.statuses import UnitWord
from dispatchboard.models import LogEntry


def _id() -> forms.IntegerField:
    return forms.IntegerField(min_value=0, max_value=2**31 - 1, widget=forms.HiddenInput)


class Confirm(CallForm):
    prompt = forms.CharField(max_length=64)

    def perform(self, sending: Sending) -> LogEntry:
        return prompts.confirm_prompt(prompt_key=self.cleaned_data["prompt"], **sending)


class Resume(CallForm):
    def perform(self, sending: Sending) -> LogEntry:
        return prompts.resume_clocks(**sending)


class MarkUnit(CallForm):
    unit = _id()
    mark = mark_field()

    def perform(self, sending: Sending) -> LogEntry:
        word = UnitWord(self.cleaned_data["unit"], self.cleaned_data["mark"])
        return statuses.mark_unit(word=word, **sending)


class MarkStation(CallForm):
    station = _id()
    mark = mark_field()

    def perform(self, sending: Sending) -> LogEntry:
        typed = self.cleaned_data
        return statuses.mark_station(station_id=typed["station"], mark=typed["mark"], **sending)


class CancelUnanswered(CallForm):
    def perform(self, sending: Sending) -> LogEntry:
        return changes.cancel_unanswered(**sending)


class AcknowledgeChannel(CallForm):
    unit = _id()

    def perform(self, sending: Sending) -> LogEntry:
        return scene.acknowledge_channel(unit_id=self.cleaned_data["unit"], **sending)


class AcknowledgePrimary(CallForm):
    unit = _id()

    def perform(self, sending: Sending) -> LogEntry:
        return scene.acknowledge_primary(unit_id=self.cleaned_data["unit"], **sending)


class Close(CallForm):
    def perform(self, sending: Sending) -> LogEntry:
        return changes.close_call(**sending)
