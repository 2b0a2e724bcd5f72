import logging
from typing import Any

from allauth.core.exceptions import ImmediateHttpResponse
from allauth.socialaccount.adapter import DefaultSocialAccountAdapter
from allauth.socialaccount.models import SocialLogin
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from portal.accounts.queries import active_people

logger = logging.getLogger(__name__)


class ProviderAdapter(DefaultSocialAccountAdapter):  # type: ignore[misc]
    def pre_social_login(self, request: HttpRequest, sociallogin: SocialLogin) -> None:
        """Match afresh each time and store no link, so the address on the account decides."""
        verified = [one.email.lower() for one in sociallogin.email_addresses if one.verified]
        matches = list(active_people().filter(email__in=verified))
        if len(matches) != 1:
            why = (
                "NextDue needs exactly one active account with your email address, and your "
                "county's sign-in service must have verified that address. Ask your admin."
            )
            raise ImmediateHttpResponse(not_signed_in(request, why, status=403))
        sociallogin.user = matches[0]
        sociallogin.state["process"] = "login"  # the query string could have asked to connect

    def on_authentication_error(self, request: HttpRequest, *args: Any, **details: Any) -> None:
        raise ImmediateHttpResponse(provider_failed(request, details.get("exception")))


def provider_failed(request: HttpRequest, error: Exception | None) -> HttpResponse:
    if error:  # its text may quote the provider's answer, with tokens in it
        logger.warning("The OpenID Connect provider failed: %s", type(error).__name__)
    why = "Your county's sign-in service did not confirm it. Try again, or use your password."
    return not_signed_in(request, why, status=401)


def not_signed_in(request: HttpRequest, why: str, *, status: int) -> HttpResponse:
    return render(request, "account/not_signed_in.html", {"why": why}, status=status)
