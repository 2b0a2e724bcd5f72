"""One unit's row in the agency's form."""

from collections.abc import Mapping
from dataclasses import replace
from datetime import datetime
from typing import Any

from django import forms

from portal.refusals import Refused
from staffing.forms import fields
from staffing.forms.base import UpdatesForm
from staffing.forms.drawing import period_text, read_period
from staffing.queries.agency_state import AgencyState
from staffing.rules.dated_hours import read_hours_for
from staffing.rules.hours import end_just_passed
from staffing.rules.periods import Period
from staffing.rules.previews import Preview, preview
from staffing.rules.shifts import Shift
from staffing.rules.updates import NoCrew, Staffed, Update, settle

TYPED = "typed"


class ShiftRow(UpdatesForm):
    def __init__(
        self,
        state: AgencyState,
        shift: Shift,
        standing: Staffed | NoCrew,
        data: Mapping[str, Any] | None,
        *,
        is_reported: bool,
        typed_at: datetime,
    ) -> None:
        super().__init__(data, prefix=f"u{standing.unit_id}", use_required_attribute=False)
        self.state, self.shift, self.standing = state, shift, standing
        self.is_reported, self.typed_at = is_reported, typed_at
        self.unit = state.roster.units[standing.unit_id]
        crewed = standing if isinstance(standing, Staffed) else None
        self.usual = usual = crewed.period if crewed else shift.period
        choices = self._hours_choices(usual, shift, state.roster.clock.shift_after(shift))
        self.initial = {**fields.initial_from(standing), "when": period_text(usual)}
        self.fields = {
            "level": fields.level_field(state.roster, self.unit),
            "when": forms.ChoiceField(label="Hours", choices=choices, widget=forms.RadioSelect),
            "hours": fields.hours_field(
                "Other hours", "Like 1800-2400 or until 0600.", required=False
            ),
            **fields.crew_fields(self.unit, crewed.crew if crewed else None),
        }

    def _hours_choices(self, usual: Period, *shifts: Shift) -> list[tuple[str, str]]:
        clock = self.state.roster.clock
        choices = {
            usual: f"As {'scheduled' if self.is_scheduled else 'reported'} {clock.hours(usual)}"
        }
        for shift in shifts:
            day = f"{shift.period.start.astimezone(clock.zone):%a}"
            choices[shift.period] = f"{day} {shift.name.lower()} {clock.hours(shift.period)}"
        return [*((period_text(p), label) for p, label in choices.items()), (TYPED, "Other")]

    def offer_only_its_shift(self) -> None:
        self.fields["when"].widget.choices = self._hours_choices(self.usual, self.shift)

    @property
    def is_scheduled(self) -> bool:
        """Sending it untouched confirms it."""
        return isinstance(self.standing, Staffed) and not self.is_reported

    @property
    def folded_fields(self) -> list[forms.BoundField]:
        return [field for field in self if field.name != "level"]

    @property
    def folded_counts(self) -> str:
        """The crew counts in the fold, which go with whichever level is tapped."""
        counts = (field for field in self if field.name in fields.CREW_FIELDS)
        return " · ".join(f"{f.label}: {f.value()}" for f in counts if f.value() not in (None, ""))

    @property
    def is_unfolded(self) -> bool:
        """Nothing that was typed, and no error, is hidden in the fold."""
        return self.is_bound and bool({*self.changed_data, *self.errors} - {"level"})

    @property
    def reported_hours(self) -> str:
        """A reported crew's hours, where they are not simply the shift."""
        if isinstance(self.standing, NoCrew) or self.standing.period == self.shift.period:
            return ""
        return self.state.roster.clock.hours(self.standing.period)

    def understood(self) -> Preview:
        if not self.is_valid():
            return Preview(cautions=tuple(problem.message for problem in self.problems()))
        return preview(self.updates, self.state.timelines, self.state.now, self.assumed)

    def read_updates(self) -> tuple[Update, ...]:
        if self.has_changed():
            update = self._as_typed()
        elif self.is_reported:
            return ()
        else:
            update = self.standing
        return (settle(update, self.state.timelines, self.state.now),)

    def _as_typed(self) -> Staffed | NoCrew:
        cleaned, changed = self.cleaned_data, set(self.changed_data)
        period = self._period()
        crew = fields.crew_in(cleaned)
        if cleaned["level"] != fields.NO_CREW:
            return Staffed(self.unit.id, period, fields.level_id_in(cleaned), crew)
        if crew and changed.intersection(fields.CREW_FIELDS):
            raise Refused(fields.CREW_BUT_NO_CREW, field="level")
        if not changed & {"when", "hours"}:
            # A bare "No crew" speaks for the whole shift, and not only for its first crew.
            period = replace(self.shift.period, start=min(period.start, self.shift.period.start))
        return NoCrew(self.unit.id, period)

    def _period(self) -> Period:
        when, text = self.cleaned_data["when"], self.cleaned_data["hours"]
        if when != TYPED and not text:
            return read_period(when)
        if when not in (TYPED, self.initial["when"]):
            message = f"You chose a shift and also typed “{text}”. Choose Other, or clear the box."
            raise Refused(message, field="hours")
        clock = self.state.roster.clock
        period = read_hours_for(self.shift, text, clock, self.typed_at)
        self.assumed = end_just_passed(text, period, clock, self.state.now)
        return period
