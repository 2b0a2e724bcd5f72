from typing import Any
from zoneinfo import available_timezones

from django import forms
from django.contrib import admin
from django.db import models
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect

from portal.admin_site import Group, site
from portal.journal.admin.journalled import JournalledAdmin
from staffing.models import County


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
        choices=lambda: [(name, name) for name in sorted(available_timezones())],
        help_text="Every page shows this zone's time, wherever it is opened.",
    )


@admin.register(County, site=site)
class CountyAdmin(JournalledAdmin[County]):
    group = Group.COUNTY
    form = CountyForm
    formfield_overrides = {models.TimeField: {"form_class": FourDigitTimeField}}

    def has_add_permission(self, request: HttpRequest) -> bool:
        return False

    def has_delete_permission(self, request: HttpRequest, obj: County | None = None) -> bool:
        return False

    def changelist_view(self, request: HttpRequest, extra_context: Any = None) -> HttpResponse:
        return redirect("admin:staffing_county_change", 1)
