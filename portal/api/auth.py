"""From a bearer token to a caller. A session cookie counts for nothing here."""

from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime, timedelta

from django.core.exceptions import RequestDataTooBig
from django.http import HttpRequest
from django.utils import timezone
from ninja.security import HttpBearer

from portal.accounts.actor import Actor
from portal.api import limits
from portal.api.errors import ApiError
from portal.api.models import Token, digest_of
from portal.api.rate import count_request
from portal.outages import DATABASE_OUTAGES

_NOTE_USE_EVERY = timedelta(minutes=1)  # not each request, because noting it is a write


@dataclass(frozen=True, slots=True)
class Caller:
    by: Actor
    now: datetime  # the request's one reading of the clock


class ApiRequest(HttpRequest):
    auth: Caller


class BearerToken(HttpBearer):
    def authenticate(self, request: HttpRequest, token: str) -> Caller:
        now = timezone.now()
        known = Token.objects.filter(digest=digest_of(token.strip()), revoked=False).first()
        if known is None:
            raise ApiError(401, "That token is unknown or revoked. An admin can make a new one.")
        _check_rate(known, now)
        _check_size(request)
        if known.last_used_at is None or now - known.last_used_at >= _NOTE_USE_EVERY:
            with suppress(*DATABASE_OUTAGES):  # a read-only database can still be read
                Token.objects.filter(pk=known.pk).update(last_used_at=now)
        return Caller(known.as_actor(), now)


def _check_rate(token: Token, now: datetime) -> None:
    if count_request(token.digest[:16], now) > limits.REQUESTS_A_MINUTE:
        message = f"A token can make {limits.REQUESTS_A_MINUTE} requests a minute. Wait and retry."
        raise ApiError(429, message, retry_after=60 - now.second)


def _check_size(request: HttpRequest) -> None:
    try:
        fits = len(request.body) <= limits.LARGEST_BODY
    except RequestDataTooBig:
        fits = False
    if not fits:
        raise ApiError(413, f"A body can be at most {limits.LARGEST_BODY:,} bytes. Send less.")
