from datetime import datetime, timedelta
from typing import Any

from django import forms

from portal.accounts.actor import Route

LONGEST_LINE = 200
_PREVIEW_STANDS = timedelta(minutes=2)


class LookupForm(forms.Form):
    box = forms.CharField(label="Box or station", max_length=100, required=False)
    level = forms.IntegerField(required=False)


class LineForm(forms.Form):
    line = forms.CharField(max_length=LONGEST_LINE, required=False)
    route = forms.TypedChoiceField(
        choices=[(route, route.label) for route in (Route.PHONE, Route.RADIO, Route.FAX)],
        coerce=Route,
        empty_value=Route.PHONE,
        required=False,
    )
    caller = forms.CharField(max_length=100, required=False)
    token = forms.CharField(max_length=64, required=False)
    previewed = forms.DateTimeField(required=False)

    def read_at(self, now: datetime) -> datetime:
        """`until 1800`, previewed at 1759 and entered at 1800, must not come to mean 24 hours."""
        previewed: Any = self.cleaned_data["previewed"]
        return previewed if previewed and timedelta() <= now - previewed <= _PREVIEW_STANDS else now
