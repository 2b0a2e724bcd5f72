from django.contrib.auth.decorators import login_not_required
from django.contrib.auth.forms import SetPasswordForm
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils import timezone
from django.views.decorators.cache import never_cache
from django.views.decorators.debug import sensitive_post_parameters

from portal.accounts.invitations.actions import accept_invitation
from portal.accounts.invitations.links import invitation_for
from portal.accounts.keyed_pages import dead_link, sign_in_as
from portal.refusals import Refused


@login_not_required
@never_cache
@sensitive_post_parameters()
def join(request: HttpRequest) -> HttpResponse:
    """A GET changes nothing, because mail scanners open every link."""
    key, now = request.GET.get("key", ""), timezone.now()
    try:
        invited = invitation_for(key, now).user
        form = SetPasswordForm(invited, request.POST if request.method == "POST" else None)
        form.fields["new_password1"].label = "Password"
        form.fields["new_password2"].label = "Password again"
        form.fields["new_password2"].help_text = ""
        if not form.is_valid():
            return render(request, "account/join.html", {"form": form, "invited": invited})
        user = accept_invitation(key=key, password=form.cleaned_data["new_password1"], now=now)
    except Refused as refusal:
        return dead_link(request, refusal.message)
    return sign_in_as(request, user)
