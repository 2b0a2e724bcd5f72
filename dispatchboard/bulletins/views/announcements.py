"""The announcements page, and the buttons that settle one."""

from collections.abc import Callable

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils import timezone
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods, require_POST

from dispatchboard.board.views.answers import refused, resend_key, saved
from dispatchboard.board.views.screens import console_context
from dispatchboard.bulletins.actions import announcements as actions
from dispatchboard.bulletins.forms import AnnouncementForm, RulingForm
from dispatchboard.bulletins.queries.announcements import (
    past_announcements,
    pending_announcements,
    speaks_for_the_office,
)
from dispatchboard.bulletins.queries.settings import bulletin_settings
from dispatchboard.bulletins.rules.announcements import Standing
from dispatchboard.calls.rules.wording import ten_code_warnings
from dispatchboard.models import Announcement
from portal.accounts.access import actor_for, requires
from portal.accounts.roles import Can
from portal.forms import refuse_if_invalid
from portal.refusals import Refused
from staffing.queries.roster import current_roster


@require_http_methods(["GET", "HEAD", "POST"])
@never_cache
@requires(Can.SEE_BOARD)
def page(request: HttpRequest) -> HttpResponse:
    now, by = timezone.now(), actor_for(request)
    form = AnnouncementForm(request.POST or None)
    if form.is_valid():
        text, key = form.cleaned_data["text"], resend_key(request, by)
        _confirm(request, actions.submit_announcement(by=by, text=text, now=now, key=key))
        return redirect(request.path)
    reading = bulletin_settings().timetable.reading_for(now)
    context = console_context(request, now) | {
        "back": request.path,
        "now": now,
        "form": form,
        "is_office": speaks_for_the_office(by),
        "can_supervise": by.can(Can.SUPERVISE),
        "reading": reading,
        "is_late": reading.is_late(now),
        "pending": [(one, ten_code_warnings(one.text)) for one in pending_announcements()],
        "past": past_announcements(),
    }
    return render(request, "bulletins/announcements.html", context)


@require_POST
@requires(Can.SUPERVISE)
def rule(request: HttpRequest, announcement_id: int) -> HttpResponse:
    form = RulingForm(request.POST)
    try:
        refuse_if_invalid(form)
    except Refused as refusal:
        return refused(request, refusal)
    return _settle(request, actions.rule_on_announcement, announcement_id, **form.cleaned_data)


@require_POST
@requires(Can.DISPATCH)
def mark_read(request: HttpRequest, announcement_id: int) -> HttpResponse:
    return _settle(request, actions.mark_announcement_read, announcement_id)


@require_POST
@requires(Can.SEE_BOARD)
def withdraw(request: HttpRequest, announcement_id: int) -> HttpResponse:
    return _settle(request, actions.withdraw_announcement, announcement_id)


def _settle(
    request: HttpRequest, action: Callable[..., Announcement], pk: int, **details: object
) -> HttpResponse:
    try:
        settled = action(by=actor_for(request), announcement_id=pk, now=timezone.now(), **details)
    except Refused as refusal:
        return refused(request, refusal)
    return saved(request, settled.outcome)


def _confirm(request: HttpRequest, announcement: Announcement) -> None:
    if announcement.standing == Standing.LATE:
        messages.warning(request, "Saved. It is late, so it waits for a supervisor's decision.")
    else:
        when = current_roster().clock.dated(announcement.read_from)
        messages.success(request, f"Saved. It will be read {when}.")
    for caution in ten_code_warnings(announcement.text):
        messages.warning(request, caution)
