"""Where allauth meets the journal, and how wrong passwords are counted."""

from typing import Any

from allauth.account.adapter import DefaultAccountAdapter
from allauth.core import ratelimit
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils import timezone

from portal.accounts.actions import record_sign_in, set_password
from portal.accounts.models import User
from portal.accounts.sessions import renew_session
from portal.accounts.two_step.queries import enrolled

_NO_MATCH = "That name and password do not match. Check both, and try again."


class AccountAdapter(DefaultAccountAdapter):  # type: ignore[misc]
    error_messages = {
        **DefaultAccountAdapter.error_messages,
        "email_password_mismatch": _NO_MATCH,
        "username_password_mismatch": _NO_MATCH,
        "too_many_login_attempts": (
            "Too many wrong tries. Wait five minutes. If it cannot wait, phone the ECC."
        ),
    }

    def _get_login_attempts_cache_key(self, request: HttpRequest, **credentials: Any) -> str:
        """By name and address, so a typist stops neither the room nor that name elsewhere."""
        return f"{self.get_client_ip(request)} {_name_tried(credentials)}"

    def pre_authenticate(self, request: HttpRequest, **credentials: Any) -> None:
        name = _name_tried(credentials)
        if not ratelimit.consume(request, action="name_failed", key=name, dry_run=True):
            raise self.validation_error("too_many_login_attempts")
        super().pre_authenticate(request, **credentials)

    def authentication_failed(self, request: HttpRequest, **credentials: Any) -> None:
        ratelimit.consume(request, action="name_failed", key=_name_tried(credentials))

    def is_reauthentication_required(self, *args: Any, **kwargs: Any) -> bool:
        """Someone who signs in only by OpenID Connect has nothing here to confirm with."""
        user = self.request.user
        can_confirm = user.has_joined or enrolled().filter(pk=user.pk).exists()
        return bool(can_confirm and super().is_reauthentication_required(*args, **kwargs))

    def login(self, request: HttpRequest, user: User) -> None:
        super().login(request, user)
        now = timezone.now()
        renew_session(request.session, user, now)
        record_sign_in(by=user.as_actor(), now=now)

    def set_password(self, user: User, password: str) -> None:
        set_password(by=user.as_actor(), user=user, password=password, now=timezone.now())

    def respond_user_inactive(self, request: HttpRequest, user: User) -> HttpResponse:
        return render(request, "account/disabled.html", status=403)


def _name_tried(credentials: dict[str, Any]) -> str:
    # Through upper case, as the database compares: a dotless i must not buy more tries.
    return str(credentials["username"]).upper().casefold()
