from django import forms

from dispatchboard.drills.script import read_script
from portal.refusals import Refused


class DrillForm(forms.Form):
    drill = forms.CharField(
        strip=False,  # a fault is given by line number
        error_messages={"required": "Type or paste a drill, or start again from the example."},
        widget=forms.Textarea(
            {"class": "form-control", "rows": 24, "spellcheck": "false", "wrap": "off"}
        ),
    )

    def clean_drill(self) -> bytes:
        content: bytes = self.cleaned_data["drill"].encode()
        try:
            read_script(content)
        except Refused as refusal:
            raise forms.ValidationError(refusal.message) from refusal
        return content
