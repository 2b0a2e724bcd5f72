from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils import timezone
from django.views.decorators.cache import never_cache

from portal.accounts.keyed_pages import dead_link, sign_in_as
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
        return dead_link(request, refusal.message)
    return sign_in_as(request, wall, **{BY_WALL_LINK: True})
