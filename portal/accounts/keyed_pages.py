"""How a page that is opened by a link's key ends: in a dead end, or signed in."""

from allauth.account.utils import perform_login
from django.contrib.auth import logout
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import reverse

from portal.accounts.models import User


def dead_link(request: HttpRequest, why: str) -> HttpResponse:
    return render(request, "account/dead_link.html", {"why": why}, status=410)


def sign_in_as(request: HttpRequest, user: User, **kept_in_session: object) -> HttpResponse:
    """This still asks for a code, from anyone who has an authenticator app."""
    logout(request)  # a station's computer may still be signed in as someone else
    request.session.update(kept_in_session)
    signed_in: HttpResponse = perform_login(request, user, redirect_url=reverse("home"))
    return signed_in
