from typing import Any

from django import forms
from django.contrib.admin.widgets import FilteredSelectMultiple
from django.core.exceptions import ValidationError

from portal.forms import invalid_if_refused
from staffing.admin.guards import holder_of, uprooting
from staffing.models import Alias, SharedCrew, Unit


class UnitForm(forms.ModelForm[Unit]):
    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["agency"].required = False
        self.fields["agency"].help_text = "Whose officers report it. If empty, the station's."

    def clean(self) -> None:
        super().clean()
        station = self.cleaned_data.get("station")
        if station and not self.cleaned_data.get("agency") and "agency" not in self.errors:
            self.cleaned_data["agency"] = station.agency
            if station.agency is None:
                self.add_error("agency", f"{station} has no agency, so choose one for the unit.")


class AliasForm(forms.ModelForm[Alias]):
    def clean(self) -> None:
        super().clean()
        name, unit = self.cleaned_data.get("name"), self.cleaned_data.get("unit")
        if name and unit:
            others = Unit.objects.exclude(pk=unit.pk).values_list("call_sign", "call_sign")
            if holder := holder_of(name, others):
                self.add_error("name", f"“{name}” is unit {holder}'s call sign. Choose another.")


class UnitChoices(forms.ModelMultipleChoiceField[Unit]):
    def label_from_instance(self, obj: Unit) -> str:
        return f"{obj.station}: {obj}"


class SharedCrewForm(forms.ModelForm[SharedCrew]):
    units = UnitChoices(
        Unit.objects.select_related("station", "shared_crew").order_by(
            "station__code", "call_sign"
        ),
        required=False,
        help_text="All at this station.",
        widget=FilteredSelectMultiple("units", is_stacked=False),
    )

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if self.instance.pk:
            self.initial["units"] = list(self.instance.units.all())

    def clean_units(self) -> list[Unit]:
        units = list(self.cleaned_data["units"])
        station = self.cleaned_data.get("station")
        for unit in units:
            if station and unit.station != station:
                raise ValidationError(
                    f"{unit} is at {unit.station}, not {station}. A crew is shared at one station."
                )
            other = unit.shared_crew
            if other and other != self.instance and not other.retired:
                raise ValidationError(f"{unit} already shares “{other}”. Take it off that first.")
        leaving = [unit for unit in self.initial.get("units", ()) if unit not in units]
        with invalid_if_refused():
            uprooting.send(Unit, units=leaving)
        return units
