"""A session lapses only after weeks of disuse, so never in the middle of a shift."""

from datetime import datetime, timedelta
from typing import Any

from django.conf import settings
from django.contrib.auth import logout
from django.contrib.auth.middleware import LoginRequiredMiddleware
from django.contrib.sessions.backends.base import SessionBase
from django.contrib.sessions.exceptions import SessionInterrupted
from django.contrib.sessions.middleware import SessionMiddleware
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import redirect
from django.utils import timezone
from django.utils.deprecation import MiddlewareMixin

from portal.accounts.models import User
from portal.accounts.roles import Role
from portal.outages import DATABASE_OUTAGES

BY_WALL_LINK = "by_wall_link"

_WALL_LASTS = timedelta(days=400)  # the longest that browsers keep a cookie
_RENEW_EVERY = timedelta(days=1)  # not each request, because renewing is a write


def renew_session(session: SessionBase, user: User, now: datetime) -> None:
    session["renewed_at"] = now.timestamp()
    session.set_expiry(_seconds_allowed(user))


def _seconds_allowed(user: User) -> int:
    if user.role == Role.WALL:
        return int(_WALL_LASTS.total_seconds())
    return settings.SESSION_COOKIE_AGE


class ReadableSessionMiddleware(SessionMiddleware):
    """A page that could be drawn is shown, even if the database will not save the session."""

    def process_response(self, request: HttpRequest, response: HttpResponse) -> HttpResponse:
        try:
            return super().process_response(request, response)
        except SessionInterrupted as interrupted:
            # Django takes any failed save for a sign-out, and wraps the real cause twice.
            failed_save = interrupted.__context__
            if failed_save and isinstance(failed_save.__context__, DATABASE_OUTAGES):
                return response
            raise


class SignInRequiredMiddleware(LoginRequiredMiddleware):
    """A script's send is refused outright: a redirect to sign in can also follow a saved one."""

    def process_view(self, request: HttpRequest, *view: Any) -> HttpResponseBase | None:
        to_sign_in = super().process_view(request, *view)
        if to_sign_in and request.method == "POST" and "HX-Request" in request.headers:
            return HttpResponse(status=403, headers={"Signed-Out": "true"})
        return to_sign_in


class RenewSessionMiddleware(MiddlewareMixin):
    def process_view(self, request: HttpRequest, view: Any, *arguments: Any) -> HttpResponse | None:
        # A public page, like the health check, must not need the session's table.
        if not getattr(view, "login_required", True) or not isinstance(request.user, User):
            return None
        user, session, now = request.user, request.session, timezone.now()
        if session.get(BY_WALL_LINK) and user.role != Role.WALL:
            logout(request)  # a screen gains nothing when its account is given another role
            return redirect("account_login")
        renewed_at = session.get("renewed_at", (user.last_login or now).timestamp())
        is_due = now.timestamp() - renewed_at >= _RENEW_EVERY.total_seconds()
        if is_due or session.get_expiry_age() != _seconds_allowed(user):
            renew_session(session, user, now)
        return None
