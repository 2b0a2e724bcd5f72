"""Send a posted form, and say what came of it."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from typing import TypeVar

from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from portal.accounts.access import requires
from portal.accounts.roles import Can
from portal.refusals import Refused
from staffing.actions.reporting import ChangedMeanwhile, report_staffing, submission_key
from staffing.forms.base import DrawnForm, Problem
from staffing.forms.posted import posted_form
from staffing.models import Submission
from staffing.queries.agency_state import AgencyState
from staffing.queries.submissions import sent_before
from staffing.rules.previews import Preview
from staffing.views.visits import Visit
from staffing.views.warnings import warnings_of

F = TypeVar("F", bound=DrawnForm)


@dataclass(frozen=True, slots=True)
class Outcome:
    """With nothing set, nothing was posted."""

    form: DrawnForm | None = None
    saved: Submission | None = None
    problems: list[Problem] = field(default_factory=list)
    overtaken_by: list[Submission] = field(default_factory=list)
    is_unchanged: bool = False

    def in_place_of(self, fresh: F) -> F:
        """The form to show: this fresh one, unless it is the one that has to be sent again."""
        if not isinstance(self.form, type(fresh)):
            return fresh
        return fresh.taking_over(self.form) if self.overtaken_by else self.form


def send(
    visit: Visit, state: AgencyState, vet: Callable[[DrawnForm], None] | None = None
) -> Outcome:
    """`vet` may refuse a form that is valid but is more than this sender may say."""
    if visit.request.method != "POST":
        return Outcome()
    data = visit.request.POST
    try:
        form = posted_form(state, data)
    except Refused as refusal:
        return Outcome(problems=[Problem(refusal.message)])
    typed = (f"{name}={data[name]}" for name in sorted(data) if name != "csrfmiddlewaretoken")
    key = submission_key(visit.actor, *typed)
    # A resend gets its receipt even if its hours have since run out and it is no longer valid.
    if earlier := sent_before(key):
        return Outcome(form, saved=earlier)
    if form.is_valid():
        if not form.updates and form.drawing.seen == state.seen:
            return Outcome(is_unchanged=True, form=form)
        try:
            if vet:
                vet(form)
            saved = report_staffing(
                by=visit.actor,
                agency_id=state.agency.id,
                updates=form.updates,
                now=visit.now,
                key=key,
                seen=form.drawing.seen,
                assumed=form.assumed,
            )
        except ChangedMeanwhile as conflict:
            return Outcome(form, overtaken_by=conflict.since)
        except Refused as refusal:
            form.refuse(refusal)
        else:
            return Outcome(form, saved=saved)
    return Outcome(form, problems=list(form.problems()))


def outcome_context(
    visit: Visit, state: AgencyState, outcome: Outcome, among: QuerySet[Submission] | None = None
) -> dict[str, object]:
    """`among` narrows whose receipts can be asked for."""
    clock = visit.roster.clock
    receipt = None
    if sent := visit.number("sent"):
        receipts = Submission.objects.all() if among is None else among
        receipt = receipts.filter(pk=sent, agency_id=state.agency.id).first()
    return {
        "outcome": outcome,
        "receipt": receipt,
        "received_at": receipt and clock.brief(receipt.made_at, visit.now),
        "overtaken_by": [(s, clock.brief(s.made_at, visit.now)) for s in outcome.overtaken_by],
    }


@never_cache
@require_POST
@requires(Can.REPORT)
def preview(request: HttpRequest, agency_id: int) -> HttpResponse:
    """What a form would send as it stands. Nothing is saved."""
    state = Visit(request).state_of(agency_id)
    try:
        form = posted_form(state, request.POST)
    except Refused as refusal:
        context: dict[str, object] = {"preview": Preview(cautions=(refusal.message,))}
    else:
        shown = form.preview()
        cautions = shown.cautions + warnings_of(state, form.updates)
        context = {"preview": replace(shown, cautions=cautions), "form": form}
    return render(request, "staffing/preview.html", context)
