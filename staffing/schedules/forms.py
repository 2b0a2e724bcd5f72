from dataclasses import asdict
from datetime import datetime
from typing import Any

from django import forms

from staffing.forms import fields
from staffing.forms.base import RefusableForm
from staffing.models import Schedule
from staffing.rules.hours import read_daily_hours
from staffing.rules.roster import Roster, RosterUnit
from staffing.schedules.rules.patterns import Pattern, Repeats
from staffing.schedules.rules.plans import WEEKDAYS, Plan, pattern_faults

_REPEATS = {
    Repeats.ALWAYS: "Around the clock",
    Repeats.WEEKLY: "Days of the week",
    Repeats.CYCLE: "Every few days",
}


def _day_field(label: str, help_text: str = "", *, required: bool = False) -> forms.DateField:
    return forms.DateField(
        label=label,
        help_text=help_text,
        required=required,
        widget=forms.DateInput({"type": "date"}, "%Y-%m-%d"),
        error_messages=dict.fromkeys(("required", "invalid"), "Choose a date from the calendar."),
    )


class ScheduleForm(RefusableForm):
    """The page hides the fields that the chosen way of repeating does not use."""

    repeats = forms.ChoiceField(
        label="When",
        choices=_REPEATS.items(),
        widget=forms.RadioSelect,
        error_messages={"required": "Choose when the crew is on."},
    )
    weekdays = forms.TypedMultipleChoiceField(
        label="Days on which it starts",
        choices=[(number, name[:3]) for number, name in enumerate(WEEKDAYS)],
        coerce=int,
        required=False,
        widget=forms.CheckboxSelectMultiple,
    )
    every = forms.IntegerField(
        label="Every how many days",
        help_text="3 is every third day, counted from the first day.",
        required=False,
        widget=forms.TextInput({"inputmode": "numeric"}),
    )
    hours = fields.hours_field("Hours", "Like 0600-1800, or 0700-0700 for 24.", required=False)
    first_day = _day_field(
        "First day", "Empty starts it now. Every few days needs a date to count from."
    )
    last_day = _day_field("Last day", "Empty has no end.")
    revision = forms.IntegerField(required=False, widget=forms.HiddenInput)

    def __init__(
        self, roster: Roster, unit: RosterUnit, schedule: Schedule | None, data: Any, now: datetime
    ) -> None:
        super().__init__(data, auto_id="schedule-%s", use_required_attribute=False)
        self.unit, self._now = unit, now
        if unit.has_levels:
            self.fields["level"] = fields.level_field(roster, unit, or_no_crew=False)
            self.order_fields(["level"])
        self.fields |= fields.crew_fields(unit, schedule.plan.crew if schedule else None)
        self.initial = _initial(schedule) if schedule else {"repeats": Repeats.WEEKLY}

    def clean(self) -> None:
        """Every mistake is shown at once, since sending again costs time on a poor signal."""
        cleaned, hours = self.cleaned_data, None
        if "repeats" not in cleaned:
            return
        repeats = Repeats(cleaned["repeats"])
        if repeats is not Repeats.ALWAYS and cleaned.get("hours"):
            with self.refusing():
                hours = read_daily_hours(cleaned["hours"])
        self._pattern = Pattern(
            repeats,
            frozenset(cleaned.get("weekdays", ()) if repeats is Repeats.WEEKLY else ()),
            cleaned.get("every") if repeats is Repeats.CYCLE else None,
            hours,
            cleaned.get("first_day"),
            cleaned.get("last_day"),
        )
        for refusal in pattern_faults(self._pattern, self._now):
            if refusal.field not in self.errors:
                self.refuse(refusal)

    def plan(self) -> Plan:
        """Call it once the form is valid."""
        cleaned = self.cleaned_data
        level_id, crew = fields.level_id_in(cleaned), fields.crew_in(cleaned)
        return Plan(self.unit.id, self._pattern, level_id, crew)


class DayForm(RefusableForm):
    day = _day_field("Date", required=True)


def _initial(schedule: Schedule) -> dict[str, Any]:
    plan = schedule.plan
    return {
        **asdict(plan.pattern),
        **asdict(plan.crew),
        "weekdays": sorted(plan.pattern.weekdays),
        "hours": "-".join(f"{edge:%H%M}" for edge in plan.pattern.hours or ()),
        "level": str(plan.level_id),
        "revision": schedule.revision,
    }
