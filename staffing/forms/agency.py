"""The forms that speak for a whole agency."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property
from typing import Any, Self

from portal.refusals import Refused
from staffing.forms.base import DrawnForm, Problem
from staffing.forms.fields import hours_field
from staffing.forms.shift_row import TYPED, ShiftRow
from staffing.queries.agency_state import AgencyState
from staffing.rules.shift_reports import units_in_shift
from staffing.rules.shifts import Shift
from staffing.rules.updates import NoCrew, Staffed, Update


class ShiftForm(DrawnForm):
    """A row for each unit in service. A row that a person has reported is sent only if touched."""

    kind = "shift"

    @classmethod
    def for_shift(cls, state: AgencyState, shift: Shift) -> Self:
        units = units_in_shift(state.timelines, state.agency.id, shift, state.now)
        reported = tuple(one.standing for one in units if one.spans and not one.is_scheduled)
        offered = tuple(one.standing for one in units if one.standing not in reported)
        return cls.draw(state, shift, reported=reported, offered=offered)

    @cached_property
    def rows(self) -> list[ShiftRow]:
        drawing = self.drawing
        shift = self.clock.shift_at(drawing.shift_start)
        shown = {one.unit_id: one for one in drawing.reported + drawing.offered}
        return [
            ShiftRow(
                self.state,
                shift,
                standing,
                self.data if self.is_bound else None,
                is_reported=standing in drawing.reported,
                typed_at=drawing.at,
            )
            for unit in self.state.units
            if isinstance(standing := shown.get(unit.id), Staffed | NoCrew)
        ]

    def is_valid(self) -> bool:
        return super().is_valid() and all(row.is_valid() for row in self.rows)

    def read_updates(self) -> tuple[Update, ...]:
        if len(self.rows) < len(self.drawing.reported + self.drawing.offered):
            raise Refused("A unit on this form has left the agency's roster. Start again.")
        rows = [row for row in self.rows if row.is_valid()]
        self.assumed = [f"{row.unit.title()}: {one}" for row in rows for one in row.assumed]
        return tuple(update for row in rows for update in row.updates)

    def problems(self) -> Iterator[Problem]:
        yield from super().problems()
        for row in self.rows:
            for problem in row.problems():
                yield replace(problem, message=f"{row.unit.title()}: {problem.message}")

    def typed_in(self, sent: DrawnForm) -> dict[str, Any]:
        """A row that was touched stays as it was typed. The others show what is reported now."""
        data = {field.html_name: field.initial for row in self.rows for field in row}
        for row in sent.rows if isinstance(sent, ShiftForm) else ():
            if row.has_changed():
                data |= {field.html_name: field.data for field in row}
                self._keep_hours(row, data)
        return data

    def _keep_hours(self, sent: ShiftRow, data: dict[str, Any]) -> None:
        """The hours that a row showed as reported may no longer be a choice. Type them out."""
        if sent.reported_hours and not {"when", "hours"}.intersection(sent.changed_data):
            period = sent.standing.period
            start, end = (t.astimezone(self.clock.zone) for t in (period.start, period.end))
            data[sent.add_prefix("hours")] = f"{start:%m/%d %H%M} to {end:%m/%d %H%M}"
        if sent.reported_hours and "when" not in sent.changed_data:
            data[sent.add_prefix("when")] = TYPED


class NoUnitsForm(DrawnForm):
    """No units staffed, for any period."""

    kind = "no-units"

    hours = hours_field("No units staffed for", "Like Fri 1800 to Mon 0600, or until 1/20 0600.")

    def read_updates(self) -> tuple[Update, ...]:
        period = self.typed_period(self.cleaned_data["hours"])
        return tuple(NoCrew(unit.id, period) for unit in self.state.units)
