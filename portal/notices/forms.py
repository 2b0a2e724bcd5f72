from typing import Any

from django import forms

from portal.forms import invalid_if_refused
from portal.notices.actions.addresses import read_target
from portal.notices.groups import group_choices
from portal.notices.models import Address, Channel
from portal.notices.queries import why_not_sent


class OwnAddressForm(forms.Form):
    channel = forms.ChoiceField(label="Send by")
    target = forms.CharField(
        label="Address",
        max_length=500,
        widget=forms.TextInput(
            {"autocomplete": "off", "autocapitalize": "none", "spellcheck": "false"}
        ),
    )

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        text = [] if why_not_sent(Channel.TEXT) else [Channel.TEXT]
        offered = [Channel.EMAIL, *text, Channel.APPRISE]
        self.fields["channel"].choices = [(c.value, c.label) for c in offered]  # type: ignore[attr-defined]


class AdminAddressForm(forms.ModelForm[Address]):
    """A stored URL is never sent back to the browser, since it may hold a token."""

    group = forms.ChoiceField(
        choices=lambda: [("", "None"), *group_choices()],
        required=False,
        help_text="For a shared address. Choose a person or a group.",
    )

    class Meta:
        model = Address
        fields = ["user", "group", "channel", "target", "is_active"]
        help_texts = {"target": "An email, a mobile number, an Apprise URL or a webhook's URL."}

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.hidden_target = self.instance.target if "://" in self.instance.target else ""
        self.fields["target"].required = not self.hidden_target
        if self.hidden_target:
            self.initial["target"] = ""
            self.fields["target"].help_text = "Leave it empty to keep the URL that is stored."

    def clean_target(self) -> str:
        channel = self.cleaned_data.get("channel", self.instance.channel)
        typed = self.cleaned_data["target"] or self.hidden_target
        with invalid_if_refused():
            return read_target(channel, typed, by_admin=True)
