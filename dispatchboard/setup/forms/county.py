import re
from typing import Any

from django import forms

from dispatchboard.calls.rules.presets import PRESETS
from staffing.models import County
from staffing.models.county import read_shift_starts, time_zones

KEEP = "keep"

_US_ZONES = {
    "America/New_York": "Eastern",
    "America/Chicago": "Central",
    "America/Denver": "Mountain",
    "America/Phoenix": "Arizona",
    "America/Los_Angeles": "Pacific",
    "America/Anchorage": "Alaska",
    "Pacific/Honolulu": "Hawaii",
}


def _zones() -> list[tuple[str, Any]]:
    others = sorted(time_zones() - set(_US_ZONES))
    return [
        ("", "Choose a zone"),
        ("United States", [(zone, f"{name} ({zone})") for zone, name in _US_ZONES.items()]),
        ("Every other zone", [(zone, zone) for zone in others]),
    ]


class CountyForm(forms.ModelForm[County]):
    time_zone = forms.ChoiceField(
        choices=_zones, help_text="Every page shows this zone's time, wherever it is opened."
    )

    class Meta:
        model = County
        fields = ["name", "time_zone", "shift_starts", "ecc_phone"]
        labels = {"name": "County name", "ecc_phone": "Phone number of the ECC"}
        widgets = {"ecc_phone": forms.TelInput}

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        for field in self.fields.values():
            field.required = True

    def clean_shift_starts(self) -> str:
        typed = re.sub(r"\b(\d):(\d\d)\b", r"0\1\2", self.cleaned_data["shift_starts"])
        starts = read_shift_starts(typed)
        return ", ".join(f"{start:%H%M}" for start in starts)


class PresetForm(forms.Form):
    preset = forms.ChoiceField(
        choices=[(name, name) for name in (KEEP, *PRESETS)],
        error_messages=dict.fromkeys(["required", "invalid_choice"], "Choose one of these."),
    )
