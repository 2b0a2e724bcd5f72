from allauth.account.utils import perform_login
from allauth.account.views import password_change
from django.contrib.auth.decorators import login_not_required
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils import timezone
from django.views.decorators.cache import never_cache
from django.views.decorators.debug import sensitive_post_parameters

from portal.accounts.access import actor_for, not_for_walls
from portal.accounts.actions import create_first_admin
from portal.accounts.first_admin import check_link
from portal.accounts.forms import NewUserForm
from portal.accounts.keyed_pages import dead_link
from portal.accounts.models import User
from portal.accounts.roles import Can
from portal.refusals import Refused


def home(request: HttpRequest) -> HttpResponse:
    """Send each role to the page where its work is."""
    actor = actor_for(request)
    if actor.can(Can.ADMINISTER):
        return redirect("/setup/landing/")
    if actor.can(Can.DISPATCH):
        return redirect("/board/")
    if actor.can(Can.REPORT):
        return redirect("/staffing/")
    return redirect("/board/wall/")


@login_not_required
@never_cache
@sensitive_post_parameters()
def first_admin(request: HttpRequest) -> HttpResponse:
    token = request.GET.get("key", "")
    form = NewUserForm(request.POST if request.method == "POST" else None)
    try:
        check_link(token)
        if not form.is_valid():
            return render(request, "account/first_admin.html", {"form": form})
        admin = create_first_admin(
            token=token,
            username=form.cleaned_data["username"],
            name=form.cleaned_data["name"],
            email=form.cleaned_data["email"],
            password=form.cleaned_data["password1"],
            now=timezone.now(),
        )
    except Refused as refusal:
        return dead_link(request, refusal.message)
    signed_in: HttpResponse = perform_login(request, admin, redirect_url="/setup/")
    return signed_in


@not_for_walls
def change_password(request: HttpRequest) -> HttpResponse:
    if isinstance(request.user, User) and not request.user.has_joined:
        raise PermissionDenied("You have no NextDue password to change. An admin can set one.")
    page: HttpResponse = password_change(request)
    return page
