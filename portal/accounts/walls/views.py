from allauth.account.utils import perform_login
from django.contrib.auth import logout
from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import reverse
from django.utils import timezone
from django.views.decorators.cache import never_cache

from portal.accounts.sessions import BY_WALL_LINK
from portal.accounts.walls.actions import use_wall_link, wall_for
from portal.refusals import Refused


@login_not_required
@never_cache
def wall_link(request: HttpRequest) -> HttpResponse:
    """A GET changes nothing, because mail scanners and chat previews open every link."""
    key, now = request.GET.get("key", ""), timezone.now()
    try:
        if request.method != "POST":
            return render(request, "account/wall_link.html", {"wall": wall_for(key, now)})
        wall = use_wall_link(key=key, now=now)
    except Refused as refusal:
        return render(request, "account/dead_link.html", {"why": refusal.message}, status=410)
    logout(request)
    request.session[BY_WALL_LINK] = True
    signed_in: HttpResponse = perform_login(request, wall, redirect_url=reverse("home"))
    return signed_in
