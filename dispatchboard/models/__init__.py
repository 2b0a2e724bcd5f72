from dispatchboard.models.boxes import Box, Place
from dispatchboard.models.bulletins import Announcement, CopyRequest
from dispatchboard.models.calls import Call, CallEvent, ErrorReview, LogEntry, UnitActivity
from dispatchboard.models.gap_notices import GapSubscription
from dispatchboard.models.move_ups import MoveUp
from dispatchboard.models.procedure import CallType, CallTypeNeed, DispatchRules
from dispatchboard.models.snapshots import SetupVersion, Snapshot
from dispatchboard.models.uploads import Upload, UploadFile

__all__ = [
    "Announcement",
    "Box",
    "Call",
    "CallEvent",
    "CallType",
    "CallTypeNeed",
    "CopyRequest",
    "DispatchRules",
    "ErrorReview",
    "GapSubscription",
    "LogEntry",
    "MoveUp",
    "Place",
    "SetupVersion",
    "Snapshot",
    "UnitActivity",
    "Upload",
    "UploadFile",
]
