"""Every form of a running call."""

from dispatchboard.calls.forms import buttons, typed
from dispatchboard.calls.forms.base import CallForm

#: By the last part of their address, in the order that the call's page lists them.
FORMS: dict[str, type[CallForm]] = {
    "confirm": buttons.Confirm,
    "resume": buttons.Resume,
    "unit": buttons.MarkUnit,
    "station": buttons.MarkStation,
    "cancel-unanswered": buttons.CancelUnanswered,
    "on-channel": buttons.AcknowledgeChannel,
    "knows-primary": buttons.AcknowledgePrimary,
    "close": buttons.Close,
    "overrule": typed.Overrule,
    "hold": typed.Hold,
    "details": typed.Details,
    "remark": typed.Remark,
    "status": typed.Status,
    "send": typed.Send,
    "add-need": typed.AddNeed,
    "drop-need": typed.DropNeed,
    "primary": typed.Primary,
    "error": typed.FieldError,
}
