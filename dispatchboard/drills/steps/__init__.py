"""What a step can `do`. To add one, write a `Step` with its keys and `play`, and name it here."""

from dispatchboard.drills.steps import calls, history, move_ups, staffing
from dispatchboard.drills.steps.step import Step, Wait

__all__ = ["STEPS", "Step"]

STEPS: dict[str, type[Step]] = {
    "staff": staffing.Staff,
    "unstaff": staffing.Unstaff,
    "crews": staffing.Crews,
    "rank": staffing.Rank,
    "call": calls.NewCall,
    "covered": calls.Covered,
    "responding": calls.Responding,
    "declined": calls.DropsOut,
    "cancelled": calls.DropsOut,
    "clear": calls.Clear,
    "quarters": calls.Quarters,
    "busy": calls.Busy,
    "send": calls.Send,
    "error": calls.FieldError,
    "hold": calls.Hold,
    "close": calls.Close,
    "relocate": move_ups.Relocate,
    "gaps": move_ups.Gaps,
    "replay": history.Replay,
    "wait": Wait,
}
