"""The forms on a unit's own page."""

from collections.abc import Mapping
from dataclasses import replace
from datetime import datetime
from typing import Any, ClassVar

from django import forms

from portal.refusals import Refused
from staffing.forms import fields
from staffing.forms.base import DrawnForm
from staffing.forms.drawing import Drawing
from staffing.queries.agency_state import AgencyState
from staffing.rules.dated_hours import read_hours_on
from staffing.rules.hours import end_just_passed, looks_like_hours, passed_end
from staffing.rules.periods import Period
from staffing.rules.updates import (
    LONGEST_REASON,
    MOST_CREWS,
    NoCrew,
    OutOfService,
    ReliefCrew,
    Staffed,
    Update,
)


class UnitForm(DrawnForm):
    title: ClassVar[str]
    button: ClassVar[str]

    def __init__(
        self, state: AgencyState, drawing: Drawing, data: Mapping[str, Any] | None = None
    ) -> None:
        super().__init__(state, drawing, data)
        self.unit = state.roster.units[drawing.unit_id or 0]
        self.fit_to_unit()

    def fit_to_unit(self) -> None:
        """Add the fields and the starting values that depend on the unit."""

    def left_empty(self) -> tuple[Update, ...]:
        """What it takes away if it is sent with nothing typed."""
        return ()


class CrewOnDutyForm(UnitForm):
    """Changes the crew that was on duty when it was drawn, and never the one that followed."""

    @property
    def on_duty(self) -> Staffed:
        return next(one for one in self.drawing.reported if isinstance(one, Staffed))

    @property
    def as_hours(self) -> str:
        """`2200` as `until 2200`."""
        text: str = self.cleaned_data["hours"]
        return text if looks_like_hours(text) else f"until {text}"

    def typed_time(self) -> datetime:
        if looks_like_hours(self.as_hours):
            period = self.typed_period(self.as_hours)
            if period.start == self.drawing.at:
                return period.end
        text = self.cleaned_data["hours"]
        raise Refused(f"“{text}” is not one time. Type it like 2200 or Wed 0800.", field="hours")


class ChangeLevelForm(CrewOnDutyForm):
    kind = "level"
    title = "Change level or crew"
    button = "Change it from now"

    def fit_to_unit(self) -> None:
        if self.unit.has_levels:
            self.fields["level"] = fields.level_field(
                self.state.roster, self.unit, or_no_crew=False
            )
        self.fields |= fields.crew_fields(self.unit, self.on_duty.crew)
        self.initial = fields.initial_from(self.on_duty)

    def read_updates(self) -> tuple[Update, ...]:
        level_id, crew = fields.level_id_in(self.cleaned_data), fields.crew_in(self.cleaned_data)
        return (replace(self.on_duty, level_id=level_id, crew=crew),)


class ExtendForm(CrewOnDutyForm):
    kind = "extend"
    title = "Extend"
    button = "Extend"

    hours = fields.hours_field("Staying until", "Like 0800, or Wed 0800.")

    def read_updates(self) -> tuple[Update, ...]:
        period, end = self.on_duty.period, self.typed_time()
        if end <= period.end:
            raise Refused(
                f"{self.clock.dated(end)} is not after {self.clock.dated(period.end)}, when this "
                "crew ends. Type a later time, with its day if need be.",
                field="hours",
            )
        return (replace(self.on_duty, period=Period(period.start, end)),)


class EndEarlyForm(CrewOnDutyForm):
    kind = "end"
    title = "End early"
    button = "End staffing"

    hours = fields.hours_field("Ending at", "Like 2200. Leave it empty to end now.", required=False)

    def left_empty(self) -> tuple[Update, ...]:
        return (NoCrew(self.unit.id, self.on_duty.period),)

    def read_updates(self) -> tuple[Update, ...]:
        if self.cleaned_data["hours"].lower() in ("", "now"):
            return self.left_empty()
        leaving, end = self.typed_time(), self.on_duty.period.end
        until_then = Period(self.drawing.at, leaving)
        if passed := passed_end(self.as_hours, until_then, self.clock, self.state.now):
            # The crew has gone home. Read as tomorrow's, the time would keep it on for a day.
            time = self.clock.hhmm(passed)
            self.assumed = [f"{time} has passed, so this ends now. For a later day, name the day."]
            return self.left_empty()
        if leaving >= end:
            raise Refused(
                f"{self.clock.dated(leaving)} is not before {self.clock.dated(end)}, "
                "when this crew ends. Type an earlier time, or leave it empty to end now.",
                field="hours",
            )
        return (NoCrew(self.unit.id, Period(leaving, end)),)


class ReportAheadForm(UnitForm):
    kind = "ahead"
    title = "Report ahead"
    button = "Send to the ECC"

    def fit_to_unit(self) -> None:
        self.fields = {
            "level": fields.level_field(self.state.roster, self.unit),
            "day": forms.DateField(
                label="Starting on",
                widget=forms.DateInput({"type": "date"}, "%Y-%m-%d"),
                error_messages={"required": "Choose the day on which it starts."},
            ),
            "hours": fields.hours_field("Hours", "Like 1800-0559."),
            **fields.crew_fields(self.unit),
        }
        self.initial = {"day": self.drawing.at.astimezone(self.clock.zone).date()}

    def read_updates(self) -> tuple[Update, ...]:
        cleaned = self.cleaned_data
        if abs(cleaned["day"].year - self.drawing.at.year) > 1:
            raise Refused("That day is more than a year away. Check the year.", field="day")
        period = read_hours_on(cleaned["day"], cleaned["hours"], self.clock, self.drawing.at)
        if period.start <= self.state.now:  # otherwise the chosen day says which is meant
            self.assumed = end_just_passed(cleaned["hours"], period, self.clock, self.state.now)
        crew = fields.crew_in(cleaned)
        if cleaned["level"] != fields.NO_CREW:
            return (Staffed(self.unit.id, period, fields.level_id_in(cleaned), crew),)
        if crew:
            raise Refused(fields.CREW_BUT_NO_CREW, field="level")
        return (NoCrew(self.unit.id, period),)


class ReliefCrewForm(UnitForm):
    kind = "relief"
    title = "Add a relief crew"
    button = "Add the crew"

    crews = forms.IntegerField(label="Crews in all", min_value=1, max_value=MOST_CREWS)
    hours = fields.hours_field("Hours", "Like until 0600, or 1800-2400.")

    def fit_to_unit(self) -> None:
        usual = self.state.roster.shared_crews.get(self.unit.shared_crew_id or 0, 1)
        self.initial = {"crews": min(usual + 1, MOST_CREWS)}

    def read_updates(self) -> tuple[Update, ...]:
        period = self.typed_period(self.cleaned_data["hours"])
        return (ReliefCrew(self.unit.id, self.cleaned_data["crews"], period),)


class OutOfServiceForm(UnitForm):
    kind = "out"
    title = "Put out of service"
    button = "Put it out of service"

    reason = forms.CharField(
        max_length=LONGEST_REASON, required=False, help_text="The ECC sees this on the board."
    )

    def left_empty(self) -> tuple[Update, ...]:
        return (OutOfService(self.unit.id),)

    def read_updates(self) -> tuple[Update, ...]:
        return (OutOfService(self.unit.id, " ".join(self.cleaned_data["reason"].split())),)
