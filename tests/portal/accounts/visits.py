"""Signing in as a person would."""

import time

from allauth.mfa.totp.internal.auth import format_hotp_value, hotp_value
from django.test import Client

from tests.county import PASSWORD


def try_password(login, password=PASSWORD, *, address="127.0.0.1"):
    typed = {"login": login, "password": password}
    return Client(REMOTE_ADDR=address).post("/accounts/login/", typed)


def is_in(client):
    return "/accounts/login/" not in client.get("/").url


def code_for(secret):
    return format_hotp_value(hotp_value(secret, int(time.time()) // 30))


def enrol(client):
    """Returns the authenticator app's secret."""
    client.post("/accounts/confirm/", {"password": PASSWORD})
    secret = client.get("/accounts/two-step/on/").context["form"].secret
    assert client.post("/accounts/two-step/on/", {"code": code_for(secret)}).status_code == 302
    return secret
