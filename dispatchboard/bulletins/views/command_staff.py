"""The page from which command staff are told, and the buttons that acknowledge for them."""

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils import timezone
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods, require_POST

from dispatchboard.board.views.answers import in_place, refused, resend_key, saved
from dispatchboard.board.views.screens import console_context
from dispatchboard.bulletins.actions.command_staff import (
    record_acknowledgement,
    send_to_command_staff,
)
from dispatchboard.bulletins.forms import CommandNoticeForm
from dispatchboard.bulletins.queries.command_staff import command_staff, recent_notices
from dispatchboard.calls.rules.wording import ten_code_warnings
from portal.accounts.access import actor_for, requires
from portal.accounts.actor import Route
from portal.accounts.roles import Can
from portal.refusals import Refused
from portal.wording import listed


@require_http_methods(["GET", "HEAD", "POST"])
@never_cache
@requires(Can.DISPATCH)
def page(request: HttpRequest) -> HttpResponse:
    now, by = timezone.now(), actor_for(request)
    staff = listed(map(str, command_staff()))
    form = CommandNoticeForm(request.POST or None)
    if form.is_valid():
        matter, text = form.cleaned_data["matter"], form.cleaned_data["text"]
        send_to_command_staff(by=by, matter=matter, text=text, now=now, key=resend_key(request, by))
        if staff:
            chase = "Phone anyone who does not acknowledge."
            messages.success(request, f"{matter} is in the outbox for {staff}. {chase}")
        else:
            messages.warning(request, "Nobody is marked as command staff. Phone them.")
        for caution in ten_code_warnings(text):
            messages.warning(request, caution)
        return redirect(request.path)
    context = console_context(request, now) | {
        "back": request.path,
        "form": form,
        "staff": staff,
        "notices": recent_notices(),
    }
    template = "sent_notices" if in_place(request) else "command_staff"
    return render(request, f"bulletins/{template}.html", context)


@require_POST
@requires(Can.DISPATCH)
def acknowledge(request: HttpRequest, recipient_id: int, route: str) -> HttpResponse:
    if route not in (Route.PHONE, Route.RADIO):
        raise Http404
    by = actor_for(request, Route(route))
    try:
        copy = record_acknowledgement(by=by, recipient_id=recipient_id, now=timezone.now())
    except Refused as refusal:
        return refused(request, refusal)
    return saved(request, f"{copy.user} has acknowledged “{copy.notice}”.")
