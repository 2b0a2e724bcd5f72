"""How the console answers a button or a form: in place with JavaScript, or by a new page."""

import secrets
from collections.abc import Iterable

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.http import url_has_allowed_host_and_scheme

from portal.accounts.actor import Actor
from portal.refusals import Refused
from staffing.actions.reporting import submission_key


def in_place(request: HttpRequest) -> bool:
    return "HX-Request" in request.headers


def new_token() -> str:
    return secrets.token_hex(8)


def resend_key(request: HttpRequest, by: Actor) -> str | None:
    """The same for a double click or a resend. The page gets a new token after each success."""
    if not request.POST.get("token"):
        return None
    typed = (f"{k}={v}" for k, v in sorted(request.POST.items()) if k != "csrfmiddlewaretoken")
    return submission_key(by, request.get_full_path(), *typed)


def saved(
    request: HttpRequest,
    text: str,
    cautions: Iterable[str] = (),
    *,
    template: str = "board/console/answer.html",
    **context: object,
) -> HttpResponse:
    if not in_place(request):
        messages.success(request, f"Saved. {text}")
        for caution in cautions:
            messages.warning(request, caution)
        return _back(request)
    response = render(request, template, {"saved": text, "cautions": cautions, **context})
    response["Next-Token"] = new_token()
    return response


def refused(request: HttpRequest, refusal: Refused, **context: object) -> HttpResponse:
    if not in_place(request):
        messages.error(request, f"Not saved. {refusal.message}")
        return _back(request)
    return render(request, "board/console/answer.html", {"problem": refusal.message, **context})


def _back(request: HttpRequest) -> HttpResponse:
    page = request.POST.get("back", "")
    is_ours = page.startswith("/") and url_has_allowed_host_and_scheme(page, None)
    return redirect(page if is_ours else reverse("dispatchboard:console"))
