from typing import Any

from django import forms
from django.contrib import admin
from django.db import models

from portal.admin_site import Group, site
from portal.journal.admin.single_row import SingleRowAdmin
from staffing.models import County
from staffing.models.county import time_zones


class FourDigitTimeField(forms.TimeField):
    """`1600`, as the firehouse writes it. Fewer digits could mean two different times."""

    default_error_messages = {"invalid": "Type a 24-hour time in four digits, like 1600."}

    def __init__(self, **options: Any) -> None:
        options["widget"] = forms.TimeInput({"size": 5}, format="%H%M")
        super().__init__(input_formats=["%H%M", "%H:%M"], **options)

    def strptime(self, value: str, format: str) -> Any:
        if len(value) < len("1600"):
            raise ValueError(value)
        return super().strptime(value, format)


class CountyForm(forms.ModelForm[County]):
    time_zone = forms.ChoiceField(
        choices=lambda: [(name, name) for name in sorted(time_zones())],
        help_text="Every page shows this zone's time, wherever it is opened.",
    )


@admin.register(County, site=site)
class CountyAdmin(SingleRowAdmin[County]):
    group = Group.COUNTY
    form = CountyForm
    formfield_overrides = {models.TimeField: {"form_class": FourDigitTimeField}}
