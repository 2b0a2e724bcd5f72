from allauth.core import ratelimit
from django.contrib.auth.decorators import login_not_required
from django.contrib.auth.forms import SetPasswordForm
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils import timezone
from django.views.decorators.cache import never_cache
from django.views.decorators.debug import sensitive_post_parameters

from portal.accounts.forms import ForgottenPasswordForm
from portal.accounts.invitations.links import why_not_emailed
from portal.accounts.keyed_pages import dead_link, sign_in_as
from portal.accounts.resets.actions import ask_for_reset, reset_password
from portal.accounts.resets.links import owner_of
from portal.refusals import Refused


@login_not_required
@never_cache
def forgotten_password(request: HttpRequest) -> HttpResponse:
    form = ForgottenPasswordForm(request.POST if request.method == "POST" else None)
    can_email = not why_not_emailed()
    is_asked = can_email and form.is_valid()
    if is_asked:
        email = form.cleaned_data["email"].lower()
        if not ratelimit.consume(request, action="reset_password", key=email):
            return render(request, "429.html", status=429)
        ask_for_reset(email=email, now=timezone.now())
    context = {"form": form, "can_email": can_email, "is_asked": is_asked}
    return render(request, "account/forgotten_password.html", context)


@login_not_required
@never_cache
@sensitive_post_parameters()
def choose_password(request: HttpRequest) -> HttpResponse:
    """A GET changes nothing, because mail scanners open every link."""
    key = request.GET.get("key", "")
    try:
        owner = owner_of(key)
        form = SetPasswordForm(owner, request.POST if request.method == "POST" else None)
        form.fields["new_password2"].label = "New password again"
        form.fields["new_password2"].help_text = ""
        if not form.is_valid():
            return render(request, "account/choose_password.html", {"form": form, "owner": owner})
        password = form.cleaned_data["new_password1"]
        user = reset_password(key=key, password=password, now=timezone.now())
    except Refused as refusal:
        return dead_link(request, refusal.message)
    return sign_in_as(request, user)
