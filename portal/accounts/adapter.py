"""Where allauth meets the journal."""

from allauth.account.adapter import DefaultAccountAdapter
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils import timezone

from portal.accounts.actions import record_sign_in, set_password
from portal.accounts.models import User
from portal.accounts.sessions import renew_session

_NO_MATCH = "That name and password do not match. Check both, or ask your admin for a new password."


class AccountAdapter(DefaultAccountAdapter):  # type: ignore[misc]
    error_messages = {
        **DefaultAccountAdapter.error_messages,
        "email_password_mismatch": _NO_MATCH,
        "username_password_mismatch": _NO_MATCH,
    }

    def login(self, request: HttpRequest, user: User) -> None:
        super().login(request, user)
        now = timezone.now()
        renew_session(request.session, user, now)
        record_sign_in(by=user.as_actor(), now=now)

    def set_password(self, user: User, password: str) -> None:
        set_password(by=user.as_actor(), user=user, password=password, now=timezone.now())

    def respond_user_inactive(self, request: HttpRequest, user: User) -> HttpResponse:
        return render(request, "account/disabled.html", status=403)
