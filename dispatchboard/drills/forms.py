from django import forms

from dispatchboard.drills.script import read_script
from portal.forms import invalid_if_refused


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
        with invalid_if_refused():
            read_script(content)
        return content
