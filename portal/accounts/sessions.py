"""A session lapses only after weeks of disuse, so never in the middle of a shift."""

from datetime import datetime, timedelta
from typing import Any

from django.conf import settings
from django.contrib.sessions.backends.base import SessionBase
from django.http import HttpRequest
from django.utils import timezone
from django.utils.deprecation import MiddlewareMixin

from portal.accounts.models import User
from portal.accounts.roles import Role

_WALL_LASTS = timedelta(days=400)  # the longest that browsers keep a cookie
_RENEW_EVERY = timedelta(days=1)  # not each request, because renewing is a write


def renew_session(session: SessionBase, user: User, now: datetime) -> None:
    session["renewed_at"] = now.timestamp()
    session.set_expiry(_seconds_allowed(user))


def _seconds_allowed(user: User) -> int:
    if user.role == Role.WALL:
        return int(_WALL_LASTS.total_seconds())
    return settings.SESSION_COOKIE_AGE


class RenewSessionMiddleware(MiddlewareMixin):
    def process_view(self, request: HttpRequest, view: Any, *arguments: Any) -> None:
        # A public page, like the health check, must not need the session's table.
        if not getattr(view, "login_required", True) or not isinstance(request.user, User):
            return
        user, session, now = request.user, request.session, timezone.now()
        renewed_at = session.get("renewed_at", (user.last_login or now).timestamp())
        is_due = now.timestamp() - renewed_at >= _RENEW_EVERY.total_seconds()
        if is_due or session.get_expiry_age() != _seconds_allowed(user):
            renew_session(session, user, now)
