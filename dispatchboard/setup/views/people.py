from urllib.parse import urlsplit

from django.conf import settings
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from dispatchboard.setup.actions import people as actions
from dispatchboard.setup.forms.people import InviteForm
from dispatchboard.setup.queries.people import people
from portal.accounts.access import actor_for, requires
from portal.accounts.invitations.links import LINK_LASTS, why_not_emailed
from portal.accounts.models import Invitation, User
from portal.accounts.roles import Can
from portal.environment import LOOPBACK
from portal.refusals import Refused
from portal.wording import counted


@never_cache
@requires(Can.ADMINISTER)
def page(request: HttpRequest) -> HttpResponse:
    form, now = InviteForm(request.POST if request.method == "POST" else None), timezone.now()
    if form.is_valid():
        try:
            made = actions.invite_new_person(by=actor_for(request), now=now, **form.cleaned_data)
        except Refused as refusal:
            form.add_error(refusal.field, refusal.message)
        else:
            return _invited(request, made)
    everyone = people(now)
    site_url = settings.SITE_URL or request.build_absolute_uri("/").rstrip("/")
    context = {
        "form": form,
        "people": everyone,
        "joined": sum(person.user.has_joined for person in everyone),
        "waiting": sum(person.needs_invitation for person in everyone),
        "why_not_emailed": why_not_emailed(),
        "site_url": site_url,
        "is_local": urlsplit(site_url).hostname in LOOPBACK,
        "days": LINK_LASTS.days,
    }
    return render(request, "setup/people.html", context)


@require_POST
@requires(Can.ADMINISTER)
def invite(request: HttpRequest, user_id: int) -> HttpResponse:
    user = get_object_or_404(User, pk=user_id)
    try:
        made = actions.invite_again(by=actor_for(request), user_id=user.pk, now=timezone.now())
    except Refused as refusal:
        messages.error(request, refusal.message)
        return redirect("setup:people")
    return _invited(request, made)


@require_POST
@requires(Can.ADMINISTER)
def invite_everyone(request: HttpRequest) -> HttpResponse:
    made = actions.invite_everyone_waiting(by=actor_for(request), now=timezone.now())
    emails = sum(invitation.was_emailed for invitation in made)
    said = []
    if emails:
        said.append(f"Sending {counted(emails, 'invitation')} by email.")
    if len(made) > emails:
        said.append(f"Made {counted(len(made) - emails, 'link')} for you to copy and pass on.")
    messages.success(request, " ".join(said) or "Everyone has joined or holds a working link.")
    return redirect("setup:people")


def _invited(request: HttpRequest, invitation: Invitation) -> HttpResponse:
    if invitation.was_emailed:
        messages.success(request, f"Sending an invitation to {invitation.email}.")
    else:
        messages.success(request, f"Made a link for {invitation.user}. Copy it and pass it on.")
    return redirect("setup:people")
