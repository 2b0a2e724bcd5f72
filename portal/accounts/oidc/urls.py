from allauth.socialaccount.providers.openid_connect import views as allauth
from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import path
from requests import RequestException

from portal.accounts.oidc.adapter import provider_failed

_PROVIDER = {"provider_id": "county"}


@login_not_required
def start(request: HttpRequest, provider_id: str) -> HttpResponse:
    """A link, not a form, so that the content security policy can keep every form on this site."""
    if request.user.is_authenticated:  # another site's link must not change who is at a console
        return redirect("home")
    try:
        onward: HttpResponse = allauth.login(request, provider_id)
    except RequestException as error:
        return provider_failed(request, error)
    return onward


urlpatterns = [
    path("login/", start, _PROVIDER, name="openid_connect_login"),
    path("callback/", allauth.callback, _PROVIDER, name="openid_connect_callback"),
]
