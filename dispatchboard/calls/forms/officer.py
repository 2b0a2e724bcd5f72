from typing import Any

from django import forms

from dispatchboard.calls.rules.statuses import Mark, UnitWord
from staffing.rules.roster import Roster

CREW_COUNTS = range(1, 9)


def _id() -> forms.IntegerField:
    return forms.IntegerField(required=False, min_value=1, max_value=2**31 - 1)


class TapForm(forms.Form):
    """One tap on the officer's page: a unit's status, a toned station's answer, or an undo."""

    # The button that was tapped: `on scene/12` for unit 12, or `covered/` for the station.
    says = forms.RegexField(rf"^({'|'.join(Mark)})/[0-9]{{0,9}}$", required=False)
    undo = _id()
    call = _id()
    station = _id()
    seen = forms.CharField(required=False, max_length=20)
    crew = forms.IntegerField(required=False, min_value=CREW_COUNTS[0], max_value=CREW_COUNTS[-1])
    level = forms.TypedChoiceField(required=False, coerce=int, empty_value=None)

    def __init__(self, data: Any, roster: Roster) -> None:
        super().__init__(data)
        levels = [(level.id, level.name) for level in roster.offered_levels]
        self.fields["level"].choices = levels  # type: ignore[attr-defined]

    def clean(self) -> None:
        super().clean()
        said = self.cleaned_data
        if self.errors or said["undo"]:
            return
        for_station = said["station"] and said["call"]
        if not (said["says"] and (for_station or (self.word and said["seen"]))):
            raise forms.ValidationError("It does not say who did what.")

    @property
    def mark(self) -> Mark:
        return Mark(self.cleaned_data["says"].partition("/")[0])

    @property
    def word(self) -> UnitWord | None:
        said = self.cleaned_data
        unit_id = said["says"].partition("/")[2]
        return UnitWord(int(unit_id), self.mark, said["crew"], said["level"]) if unit_id else None
