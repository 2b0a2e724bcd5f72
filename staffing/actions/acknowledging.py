from datetime import datetime

from portal.accounts.actor import Actor
from portal.accounts.roles import Can
from portal.journal.actions import changing
from portal.refusals import Refused
from staffing.models import Submission


def acknowledge_change(*, by: Actor, submission_id: int, now: datetime) -> Submission:
    """A dispatcher has seen a mid-shift change. The first to say so is the one recorded."""
    by.require(Can.DISPATCH)
    with changing(by, now) as change:
        submission = Submission.objects.filter(pk=submission_id, is_mid_shift=True).first()
        if submission is None:
            raise Refused("There is no such change waiting to be seen.")
        if submission.seen_at is None:
            submission.seen_at, submission.seen_by = change.now, by.name
            submission.save(update_fields=["seen_at", "seen_by"])
            change.record("seen", f"Seen by the ECC: {submission}", agency_id=submission.agency_id)
        return submission
