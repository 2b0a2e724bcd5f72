from dispatchboard.models.boxes import Box, Place
from dispatchboard.models.calls import Call, CallEvent, ErrorReview, LogEntry, UnitActivity
from dispatchboard.models.procedure import CallType, CallTypeNeed, DispatchRules

__all__ = [
    "Box",
    "Call",
    "CallEvent",
    "CallType",
    "CallTypeNeed",
    "DispatchRules",
    "ErrorReview",
    "LogEntry",
    "Place",
    "UnitActivity",
]
