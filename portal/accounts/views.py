from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect

from portal.accounts.access import actor_for
from portal.accounts.roles import Can


def home(request: HttpRequest) -> HttpResponse:
    """Send each role to the page where its work is."""
    actor = actor_for(request)
    if actor.can(Can.DISPATCH):
        return redirect("/board/")
    if actor.can(Can.REPORT):
        return redirect("/staffing/")
    return redirect("/board/wall/")
