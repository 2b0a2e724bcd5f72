from datetime import UTC, date, datetime, time
from typing import Any

from django import forms
from django.core.validators import MaxValueValidator, MinValueValidator

from dispatchboard.history.journal import Search
from portal.journal.models import Entry
from portal.refusals import Refused
from staffing.models import Agency, Unit
from staffing.rules.periods import wall_instant
from staffing.rules.shifts import CountyClock

_YEARS = "Give a date in the years 2000 to 2099."
_DATES = (
    MinValueValidator(date(2000, 1, 1), _YEARS),
    MaxValueValidator(date(2099, 12, 31), _YEARS),
)
_TIME_FORMATS = ("%H%M", "%H%M:%S", "%H:%M", "%H:%M:%S")


def _day(label: str, *, required: bool = False) -> forms.DateField:
    widget = forms.DateInput({"type": "date"}, "%Y-%m-%d")
    return forms.DateField(label=label, required=required, validators=_DATES, widget=widget)


class ClockField(forms.TimeField):
    """A 24-hour time. A browser's own time picker follows its locale, which may say AM and PM."""

    input_formats = _TIME_FORMATS
    widget = forms.TimeInput({"placeholder": "1800", "maxlength": 8, "size": 8}, "%H%M:%S")

    def to_python(self, value: Any) -> time | None:
        # Left to itself, strptime reads `130` as 1300.
        if len(str(value or "").strip()) in (1, 2, 3):
            raise forms.ValidationError(self.error_messages["invalid"], "invalid")
        return super().to_python(value)


def _clock(label: str, *, required: bool = False) -> ClockField:
    invalid = "Type a 24-hour time, like 0630 or 1800:30."
    return ClockField(label=label, required=required, error_messages={"invalid": invalid})


class Repeated(Refused):
    """The clocks went back, so the time that was typed names two moments."""

    def __init__(self, typed: time, moments: tuple[datetime, datetime]) -> None:
        super().__init__(f"{typed:%H%M} came twice that night, when the clocks went back.")
        self.moments = moments


class MomentForm(forms.Form):
    day = _day("Date", required=True)
    time = _clock("Time", required=True)

    def moment(self, clock: CountyClock) -> datetime:
        day, typed = self.cleaned_data["day"], self.cleaned_data["time"]
        first, last = (wall_instant(day, typed, clock.zone, as_end=end) for end in (False, True))
        if first != last:
            raise Repeated(typed, (first, last))
        if first.astimezone(clock.zone).time() != typed:
            raise Refused(
                f"There was no {typed:%H%M} that night: the clocks went forward to "
                f"{clock.hhmm(first)}. Choose another time."
            )
        return first


def exact_moment(text: str) -> datetime:
    """As links give it: ISO 8601 with an offset."""
    try:
        moment = datetime.fromisoformat(text)
        if moment.tzinfo:
            return moment.astimezone(UTC)
    except (ValueError, OverflowError):
        pass
    raise Refused("That link names no moment. Choose a date and a time.")


class JournalForm(forms.Form):
    words = forms.CharField(max_length=100, required=False)
    unit = forms.ModelChoiceField(
        Unit.objects.order_by("call_sign"), empty_label="Any", required=False
    )
    agency = forms.ModelChoiceField(
        Agency.objects.order_by("name"), empty_label="Any", required=False
    )
    person = forms.CharField(max_length=100, required=False)
    from_day = _day("From")
    from_time = _clock("at")
    to_day = _day("To")
    to_time = _clock("at")
    before = forms.ModelChoiceField(Entry.objects.all(), required=False, widget=forms.HiddenInput)

    def clean(self) -> None:
        given = self.cleaned_data
        for end in ("from", "to"):
            if given.get(f"{end}_time") and given.get(f"{end}_day", True) is None:
                self.add_error(f"{end}_day", "Give the date for that time.")
        if given.get("from_day") and given.get("to_day") and self._edge("to") < self._edge("from"):
            self.add_error("to_day", "The end is before the start. Swap them.")

    def _edge(self, end: str) -> datetime:
        """By the wall clock. The end takes in the whole of its day, or of its minute."""
        typed = self.cleaned_data.get(f"{end}_time")
        if end == "to":
            typed = (typed or time.max).replace(microsecond=time.max.microsecond)
            typed = typed.replace(second=typed.second or 59)
        return datetime.combine(self.cleaned_data[f"{end}_day"], typed or time.min)

    def search(self, clock: CountyClock) -> Search:
        given = self.cleaned_data

        def instant(end: str) -> datetime | None:
            if not given[f"{end}_day"]:
                return None
            wall = self._edge(end)
            return wall_instant(wall.date(), wall.time(), clock.zone, as_end=end == "to")

        return Search(
            unit_id=given["unit"] and given["unit"].pk,
            agency_id=given["agency"] and given["agency"].pk,
            person=given["person"],
            words=given["words"],
            since=instant("from"),
            until=instant("to"),
            older_than=given["before"],
        )
