"""What the officer's forms share: a drawing, errors that point at a field, and a preview."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from typing import Any, ClassVar, Self

from django import forms

from portal.refusals import Refused
from staffing.forms.drawing import Drawing, Shown
from staffing.forms.fields import CREW_FIELDS
from staffing.queries.agency_state import AgencyState
from staffing.rules.hours import end_just_passed, read_hours
from staffing.rules.periods import Period
from staffing.rules.previews import Preview, preview
from staffing.rules.shifts import Shift
from staffing.rules.updates import Update


@dataclass(frozen=True, slots=True)
class Problem:
    message: str
    field_id: str = ""


class RefusableForm(forms.Form):
    """Shows a refusal at the field that it names."""

    def refuse(self, refusal: Refused) -> None:
        names = CREW_FIELDS if refusal.field == "crew" else (refusal.field,)
        self.add_error(next((name for name in names if name in self.fields), None), refusal.message)

    @contextmanager
    def refusing(self) -> Iterator[None]:
        try:
            yield
        except Refused as refusal:
            self.refuse(refusal)

    def problems(self) -> Iterator[Problem]:
        yield from (Problem(str(message)) for message in self.non_field_errors())
        for field in self:
            target = field.id_for_label or f"{field.auto_id}_0"
            yield from (Problem(str(message), target) for message in field.errors)


class UpdatesForm(RefusableForm):
    """Once valid, `updates` holds what it comes to, and `assumed` any caution on its typing."""

    updates: tuple[Update, ...] = ()
    assumed: Sequence[str] = ()

    def read_updates(self) -> tuple[Update, ...]:
        """Called once every field is valid. May raise `Refused`."""
        raise NotImplementedError

    def clean(self) -> None:
        if not self.errors:
            with self.refusing():
                self.updates = self.read_updates()


class DrawnForm(UpdatesForm):
    """A whole form. It means what it showed when drawn, whatever has happened since."""

    kind: ClassVar[str]

    def __init__(
        self, state: AgencyState, drawing: Drawing, data: Mapping[str, Any] | None = None
    ) -> None:
        super().__init__(data, auto_id=f"{self.kind}-%s", use_required_attribute=False)
        self.state = state
        self.drawing = drawing
        self.clock = state.roster.clock

    @classmethod
    def draw(
        cls,
        state: AgencyState,
        shift: Shift,
        *,
        unit_id: int | None = None,
        reported: tuple[Shown, ...] = (),
        offered: tuple[Shown, ...] = (),
    ) -> Self:
        start = shift.period.start
        drawing = Drawing(cls.kind, state.now, state.seen, start, unit_id, reported, offered)
        return cls(state, drawing)

    @property
    def signed_drawing(self) -> str:
        return self.drawing.signed(self.state.agency.id)

    def typed_period(self, text: str) -> Period:
        period = read_hours(text, self.clock, self.drawing.at)
        self.assumed = end_just_passed(text, period, self.clock, self.state.now)
        return period

    def taking_over(self, sent: "DrawnForm") -> Self:
        """This fresh form, holding what was typed into one that a colleague's change overtook."""
        drawing = replace(self.drawing, at=sent.drawing.at)
        return type(self)(self.state, drawing, self.typed_in(sent))

    def typed_in(self, sent: "DrawnForm") -> dict[str, Any]:
        return {**self.initial, **{name: sent[name].data for name in sent.changed_data}}

    def preview(self) -> Preview:
        """What sending it now would do, or why it would be refused."""
        if self.is_bound and not self.is_valid():
            return Preview(cautions=tuple(problem.message for problem in self.problems()))
        updates = self.updates if self.is_bound else self.drawing.offered
        try:
            return preview(updates, self.state.timelines, self.state.now, self.assumed)
        except Refused as refusal:
            return Preview(cautions=(refusal.message,))


class OneTapForm(DrawnForm):
    """Sends exactly what it showed."""

    kind = "tap"

    def read_updates(self) -> tuple[Update, ...]:
        return self.drawing.offered
