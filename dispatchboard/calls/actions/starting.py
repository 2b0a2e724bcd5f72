from datetime import datetime

from dispatchboard.calls.actions.logbook import already_done, log
from dispatchboard.calls.queries.calls import TERMS
from dispatchboard.calls.queries.procedure import current_procedure
from dispatchboard.calls.rules.recommending import CallRequest, recommend, terms_for
from dispatchboard.calls.rules.wording import instructions
from dispatchboard.models import Call, LogEntry
from dispatchboard.queries.situation import load_situation
from portal.accounts.actor import Actor
from portal.accounts.roles import Can
from portal.journal.actions import changing
from portal.refusals import Refused


def start_call(
    *,
    by: Actor,
    request: CallRequest,
    now: datetime,
    key: str | None = None,
    shown: str | None = None,
) -> LogEntry:
    """Open a call and alert for it. Returns its first entry.

    `shown` is the signature of the recommendation that the dispatcher read. If that no longer
    holds, nothing is sent, since they may be about to read the old one on the air.
    """
    by.require(Can.DISPATCH)
    with changing(by, now) as change:
        if earlier := already_done(key):
            return earlier
        situation = load_situation(change.now)
        policy = current_procedure().policy
        terms = terms_for(request, policy)
        # Checked before the row is made, so that a refusal uses up no call number.
        trial = recommend(request, policy, situation)
        if shown and shown != trial.signature:
            now_due = instructions(trial.decision.events, adding=False)
            raise Refused(
                "A unit was taken or its staffing changed while you were reading. "
                f"The recommendation is now: {now_due}"
            )
        call = Call.objects.create(
            opened_at=change.now,
            call_type_id=request.call_type.id,
            box_id=terms.card.id or None,
            terms=TERMS.dump_python(terms, mode="json"),
        )
        decision = recommend(request, policy, situation, call.pk).decision
        return log(change, situation.roster, call.pk, decision, key=key)
