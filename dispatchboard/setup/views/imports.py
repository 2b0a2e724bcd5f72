"""Upload, preview, confirm."""

from uuid import UUID

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils import timezone
from django.views.decorators.cache import never_cache

from dispatchboard.setup.actions import uploads as actions
from dispatchboard.setup.forms.answers import menus_for, with_posted
from dispatchboard.setup.forms.uploads import UploadForm
from dispatchboard.setup.queries.uploads import uploads_of
from dispatchboard.spreadsheets.answers import Answers
from dispatchboard.spreadsheets.planning import zeros
from dispatchboard.spreadsheets.templates import TEMPLATE_KINDS
from portal.accounts.access import actor_for, requires
from portal.accounts.actor import Route
from portal.accounts.roles import Can

_MOST_QUESTIONS = 25
_MOST_PROBLEMS = 200
_MOST_LISTED = 1000
_GONE = "That upload is no longer kept, or is someone else's. Choose the files again."
_MOVED = (
    "Nothing was imported: the county or your answers changed after the last preview. "
    "This is what would happen now."
)


@never_cache
@requires(Can.ADMINISTER)
def upload(request: HttpRequest) -> HttpResponse:
    form = UploadForm(request.POST, request.FILES) if request.method == "POST" else UploadForm()
    if not form.is_valid():
        return render(request, "setup/upload.html", {"form": form, "kinds": TEMPLATE_KINDS})
    files = form.cleaned_data["spreadsheets"]
    kept = actions.keep_upload(by=actor_for(request), files=files, now=timezone.now())
    return redirect("setup:preview", kept.pk)


@never_cache
@requires(Can.ADMINISTER)
def preview(request: HttpRequest, upload_id: UUID) -> HttpResponse:
    by, now = actor_for(request, Route.IMPORT), timezone.now()
    kept = uploads_of(by, now).filter(pk=upload_id).first()
    if kept is None:
        messages.warning(request, _GONE)
        return redirect("setup:import")
    if kept.outcome:
        return render(request, "setup/imported.html", {"outcome": kept.outcome.splitlines()})
    if "discard" in request.POST:
        actions.discard_upload(by=by, upload=kept)
        return redirect("setup:import")
    answers = Answers(**kept.answers)
    if request.method == "POST":
        actions.keep_answers(by=by, upload=kept, answers=with_posted(answers, request.POST))
        if fingerprint := request.POST.get("confirm"):
            plan = actions.import_upload(by=by, upload=kept, fingerprint=fingerprint, now=now)
            # The second half of a double click finds nothing left to do, and needs no warning.
            if not plan.written and (plan.has_work or plan.problems or plan.open_questions):
                messages.warning(request, _MOVED)
        return redirect("setup:preview", kept.pk)
    plan = actions.preview_upload(by=by, upload=kept, now=now)
    sheets = list(menus_for(plan, answers))
    context = {
        "plan": plan,
        "questions": sorted(plan.questions, key=lambda one: bool(one.answer))[:_MOST_QUESTIONS],
        "problems": plan.problems[:_MOST_PROBLEMS],
        "sheets": sheets,
        "is_unsettled": any(sheet.is_unsettled for sheet in sheets),
        "most_listed": _MOST_LISTED,
        "zeros": zeros,
    }
    return render(request, "setup/preview.html", context)
