from collections.abc import Mapping, Sequence

from django import forms

from dispatchboard.reports.rules.months import Month


class ReportForm(forms.Form):
    """Which month and whose figures. With neither: this month, and all that the reader may see."""

    month = forms.ChoiceField(
        required=False,
        error_messages={"invalid_choice": "There is no history for that month. Choose another."},
    )
    agency = forms.ChoiceField(
        required=False,
        error_messages={"invalid_choice": "That agency is not open to you. Choose another."},
    )

    def __init__(
        self, data: Mapping[str, object], months: Sequence[Month], agencies: Mapping[int, str]
    ) -> None:
        super().__init__(data)
        self._months, self._agencies = {month.key: month for month in months}, agencies
        every = [("", "All")] if len(agencies) > 1 else []
        choices = {"month": [*self._months.items()], "agency": [*every, *agencies.items()]}
        for name, field in self.fields.items():
            field.choices = choices[name]  # type: ignore[attr-defined]
            field.widget.attrs["class"] = "form-select"

    @property
    def chosen_month(self) -> Month:
        return self._months.get(self.cleaned_data["month"]) or max(self._months.values())

    @property
    def chosen_agencies(self) -> dict[int, str]:
        chosen = self.cleaned_data["agency"]
        return {pk: name for pk, name in self._agencies.items() if chosen in ("", str(pk))}
