from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.deprecation import MiddlewareMixin

from portal.accounts.models import User
from portal.accounts.two_step.queries import must_enrol

_ON_THE_WAY = {"mfa_activate_totp", "account_reauthenticate", "account_logout"}


class EnrolFirstMiddleware(MiddlewareMixin):
    """Checked on each request, so it holds however the admin came to be signed in."""

    def process_view(self, request: HttpRequest, view: Any, *arguments: Any) -> HttpResponse | None:
        if not getattr(view, "login_required", True) or not isinstance(request.user, User):
            return None
        if request.resolver_match and request.resolver_match.view_name in _ON_THE_WAY:
            return None
        return redirect("mfa_activate_totp") if must_enrol(request.user) else None
