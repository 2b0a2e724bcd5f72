"""allauth's pages for an authenticator app, and the journal's note of what is done on them."""

from typing import Any

from allauth.mfa import signals
from allauth.mfa.base import views as base
from allauth.mfa.models import Authenticator
from allauth.mfa.recovery_codes import views as codes
from allauth.mfa.totp import views as totp
from django.dispatch import Signal, receiver
from django.urls import path
from django.utils import timezone
from django.views.decorators.cache import never_cache

from portal.accounts.access import not_for_walls
from portal.accounts.models import User
from portal.accounts.two_step.actions import record_own_change
from portal.accounts.two_step.views import ask_for_code

_JOURNALLED = {
    (signals.authenticator_added, Authenticator.Type.TOTP): "turned on two-step sign-in",
    (signals.authenticator_removed, Authenticator.Type.TOTP): "turned off two-step sign-in",
    (signals.authenticator_reset, Authenticator.Type.RECOVERY_CODES): "made new recovery codes",
}


@receiver([signal for signal, _ in _JOURNALLED])
def _journal(signal: Signal, user: User, authenticator: Authenticator, **_: Any) -> None:
    if what := _JOURNALLED.get((signal, authenticator.type)):
        record_own_change(by=user.as_actor(), what=what, now=timezone.now())


urlpatterns = [
    path("code/", ask_for_code, name="mfa_authenticate"),
    *(
        path(route, never_cache(not_for_walls(view)), name=name)
        for route, view, name in (
            ("", base.index, "mfa_index"),
            ("confirm/", base.reauthenticate, "mfa_reauthenticate"),
            ("on/", totp.activate_totp, "mfa_activate_totp"),
            ("off/", totp.deactivate_totp, "mfa_deactivate_totp"),
            ("recovery/", codes.view_recovery_codes, "mfa_view_recovery_codes"),
            ("recovery/new/", codes.generate_recovery_codes, "mfa_generate_recovery_codes"),
        )
    ),
]
