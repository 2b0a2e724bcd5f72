"""The admin's page for two-step sign-in and wall displays."""

from django.conf import settings
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST, require_safe

from portal.accounts.access import actor_for, requires
from portal.accounts.models import User
from portal.accounts.queries import active_admins
from portal.accounts.roles import Can, Role
from portal.accounts.two_step.actions import clear_device, require_of_admins
from portal.accounts.two_step.queries import enrolled, is_required_of_admins
from portal.accounts.walls.actions import make_wall_link, revoke_wall
from portal.refusals import Refused


@requires(Can.ADMINISTER)
@require_safe
def security(request: HttpRequest) -> HttpResponse:
    context = {
        "is_required": is_required_of_admins(),
        "enrolled": enrolled().filter(is_active=True),
        "admins_without": active_admins().exclude(pk__in=enrolled()),
        "walls": User.objects.filter(role=Role.WALL, is_active=True),
    }
    return render(request, "account/security.html", context)


@requires(Can.ADMINISTER)
@require_POST
def two_step_policy(request: HttpRequest) -> HttpResponse:
    is_required = request.POST.get("required") == "yes"
    require_of_admins(by=actor_for(request), is_required=is_required, now=timezone.now())
    return redirect("security")


@requires(Can.ADMINISTER)
@require_POST
def clear_two_step(request: HttpRequest, user_id: int) -> HttpResponse:
    user = get_object_or_404(User, pk=user_id)
    try:
        clear_device(by=actor_for(request), user=user, now=timezone.now())
        messages.success(request, f"{user} can now sign in without a code, and set up a new app.")
    except Refused as refusal:
        messages.error(request, refusal.message)
    return redirect("security")


@requires(Can.ADMINISTER)
@require_POST
@never_cache
def new_wall_link(request: HttpRequest, user_id: int) -> HttpResponse:
    try:
        path = make_wall_link(by=actor_for(request), wall_id=user_id, now=timezone.now())
    except Refused as refusal:
        messages.error(request, refusal.message)
        return redirect("security")
    link = f"{settings.SITE_URL}{path}" if settings.SITE_URL else request.build_absolute_uri(path)
    return render(request, "account/new_wall_link.html", {"link": link})


@requires(Can.ADMINISTER)
@require_POST
def revoke(request: HttpRequest, user_id: int) -> HttpResponse:
    try:
        wall = revoke_wall(by=actor_for(request), wall_id=user_id, now=timezone.now())
        messages.success(request, f"Every screen of {wall} is signed out.")
    except Refused as refusal:
        messages.error(request, refusal.message)
    return redirect("security")
