from dispatchboard.rules.activity import Activity
from portal.refusals import Refused


def refuse_while_away(call_sign: str, activity: Activity | None) -> None:
    """It would drop off its call, or leave its partners looking as if their crew were home."""
    if activity:
        raise Refused(
            f"{call_sign} is not in quarters ({activity}), so it cannot be retired, moved or "
            "taken out of its shared crew. Try again once it is marked in quarters."
        )
