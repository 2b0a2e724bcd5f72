"""From what was posted back to the form that was drawn."""

from django.core.signing import BadSignature
from django.http import QueryDict

from portal.refusals import Refused
from staffing.forms import unit
from staffing.forms.agency import NoUnitsForm, ShiftForm
from staffing.forms.base import DrawnForm, OneTapForm
from staffing.forms.drawing import Drawing
from staffing.queries.agency_state import AgencyState

_FORMS: tuple[type[DrawnForm], ...] = (
    ShiftForm,
    NoUnitsForm,
    OneTapForm,
    unit.ChangeLevelForm,
    unit.ExtendForm,
    unit.EndEarlyForm,
    unit.ReportAheadForm,
    unit.ReliefCrewForm,
    unit.OutOfServiceForm,
)


def posted_form(state: AgencyState, data: QueryDict) -> DrawnForm:
    try:
        drawing = Drawing.read(data.get("drawing", ""), state.agency.id)
    except BadSignature:
        raise Refused("That form is out of date or damaged. Fill in this fresh one.") from None
    if drawing.unit_id and drawing.unit_id not in {one.id for one in state.units}:
        raise Refused("That unit is no longer on this agency's roster.")
    return next(form for form in _FORMS if form.kind == drawing.kind)(state, drawing, data)
