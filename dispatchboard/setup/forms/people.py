from typing import Any

from django import forms

from dispatchboard.setup.queries.people import REPORT_FOR_AGENCIES
from portal.accounts.roles import Role
from staffing.models import Agency


class InviteForm(forms.Form):
    name = forms.CharField(max_length=100)
    email = forms.EmailField(
        label="Email (optional)", max_length=254, required=False, help_text="Reminders go here too."
    )
    role = forms.TypedChoiceField(choices=Role.choices, coerce=Role, initial=Role.OFFICER)
    agencies = forms.ModelMultipleChoiceField(
        Agency.objects.filter(retired=False),
        label="Agencies that an officer or chief reports for",
        required=False,
        widget=forms.CheckboxSelectMultiple,
    )

    def clean(self) -> dict[str, Any]:
        data = self.cleaned_data
        if data.get("role") not in REPORT_FOR_AGENCIES:
            data["agencies"] = []
        elif data["role"] is Role.OFFICER and "agencies" in data and not data["agencies"]:
            way_out = "Tick one." if Agency.objects.exists() else "Import the roster first."
            self.add_error("agencies", f"An officer needs an agency to report for. {way_out}")
        return data
