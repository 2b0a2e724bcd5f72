from typing import Any

from django import forms

from dispatchboard.bulletins.rules.announcements import Ruling
from dispatchboard.bulletins.rules.wording import LONGEST_TEXT, Matter
from dispatchboard.models.procedure import choices_of


def _text(label: str) -> forms.CharField:
    return forms.CharField(
        label=label,
        max_length=LONGEST_TEXT,
        widget=forms.Textarea({"rows": 3}),
        help_text=f"Plain English, up to {LONGEST_TEXT:,} characters.",
    )


class CommandNoticeForm(forms.Form):
    matter = forms.TypedChoiceField(
        label="About", choices=choices_of(Matter), coerce=Matter, widget=forms.RadioSelect
    )
    text = _text("Message")


class AnnouncementForm(forms.Form):
    text = _text("To be read on the air")


class RulingForm(forms.Form):
    ruling = forms.TypedChoiceField(choices=choices_of(Ruling), coerce=Ruling)
    reason = forms.CharField(max_length=200, required=False)


class StationsForm(forms.Form):
    stations = forms.TypedMultipleChoiceField(
        coerce=int,
        required=False,
        widget=forms.CheckboxSelectMultiple,
        error_messages={"invalid_choice": "A station that you chose is not on this list."},
    )

    def __init__(self, *args: Any, offered: list[tuple[int, str]], **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        field = self.fields["stations"]
        assert isinstance(field, forms.ChoiceField)
        field.choices = offered


class SystemTestForm(StationsForm):
    command_staff = forms.BooleanField(required=False)

    field_order = ["command_staff"]
