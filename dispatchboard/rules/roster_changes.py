from portal.refusals import Refused


def refuse_while_away(call_sign: str, whereabouts: str | None) -> None:
    """It would drop off its call, or leave its partners looking as if their crew were home."""
    if whereabouts:
        raise Refused(
            f"{call_sign} is not in quarters ({whereabouts}), so it cannot be retired, moved or "
            "taken out of its shared crew. Try again once it is back in its own quarters."
        )
