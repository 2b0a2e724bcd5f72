from datetime import datetime

from dispatchboard.calls.queries.log import recommendation_errors
from dispatchboard.calls.rules.scene import LONGEST_REMARK, checked
from dispatchboard.models import ErrorReview
from portal.accounts.actor import Actor
from portal.accounts.roles import Can
from portal.journal.actions import changing
from portal.refusals import Refused


def review_error(*, by: Actor, error_id: int, finding: str, now: datetime) -> ErrorReview:
    """Take a recommendation error off the supervisor's queue."""
    by.require(Can.SUPERVISE)
    finding = checked(finding, "what you found", LONGEST_REMARK, "finding")
    with changing(by, now) as change:
        error = recommendation_errors().filter(pk=error_id).first()
        if error is None:
            raise Refused("That error has been withdrawn.")
        if earlier := ErrorReview.objects.filter(error=error).first():
            raise Refused(f"{earlier.made_by} has already reviewed that: {earlier.finding}")
        change.record("error reviewed", f"Call {error.call_id}, about {error.label}: {finding}")
        return ErrorReview.objects.create(error=error, finding=finding, **change.credit)
