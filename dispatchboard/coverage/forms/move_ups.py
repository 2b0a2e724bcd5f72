from django import forms
from django.http import QueryDict

from dispatchboard.rules.availability import Situation


class MoveUpForm(forms.Form):
    unit = forms.TypedChoiceField(
        coerce=int,
        help_text="Only available units are listed. A shared crew goes with its unit.",
        error_messages={"invalid_choice": "That unit is no longer available. Choose another."},
    )
    station = forms.TypedChoiceField(label="Station to cover", coerce=int)

    def __init__(self, data: QueryDict | None, situation: Situation) -> None:
        super().__init__(data)
        stations = situation.roster.stations
        units = [
            (pk, f"{state.title}, {state.detail or 'at ' + stations[state.unit.station_id].name}")
            for pk, state in situation.units.items()
            if state.reason is None
        ]
        hosts = [(pk, station.name) for pk, station in stations.items()]
        for name, choices in {"unit": units, "station": hosts}.items():
            field = self.fields[name]
            assert isinstance(field, forms.ChoiceField)
            field.choices = [("", f"Choose a {name}"), *choices]
