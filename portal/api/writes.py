"""The frame around every write: all or nothing, and once for each idempotency key."""

import hashlib
import json
from collections.abc import Callable
from dataclasses import replace
from functools import wraps
from typing import Any

from django.http import HttpResponse
from ninja.responses import NinjaJSONEncoder
from pydantic import BaseModel

from portal.api.auth import ApiRequest
from portal.api.errors import ApiError
from portal.api.limits import KEYS_LAST, LONGEST_KEY
from portal.api.models import Answer
from portal.journal.actions import changing

KEY_HEADER = "Idempotency-Key"


def write(status: int = 200) -> Callable[[Callable[..., BaseModel]], Callable[..., HttpResponse]]:
    """Run the view under the county's lock, so that a repeat waits for the first and finds it.

    A failure changes nothing, so it is not kept, and its key can be used again.
    """

    def frame(view: Callable[..., BaseModel]) -> Callable[..., HttpResponse]:
        @wraps(view)
        def framed(request: ApiRequest, **arguments: Any) -> HttpResponse:
            key = _key(request)
            response = HttpResponse(status=status, content_type="application/json")
            with changing(request.auth.by, request.auth.now) as change:
                request.auth = replace(request.auth, now=change.now)
                if key and (earlier := _earlier_answer(request, key)):
                    response["Idempotent-Replayed"] = "true"
                    response.content = earlier.body
                    return response
                body = json.dumps(view(request, **arguments).model_dump(), cls=NinjaJSONEncoder)
                if key:
                    _keep(request, key, body)
            response.content = body
            return response

        return framed

    return frame


def _key(request: ApiRequest) -> str | None:
    key = request.headers.get(KEY_HEADER)
    if key is None or (0 < len(key) <= LONGEST_KEY and key.isascii() and key.isprintable()):
        return key
    message = f"Give 1 to {LONGEST_KEY} printable ASCII characters, such as a UUID."
    raise ApiError(422, message, field=KEY_HEADER)


def _earlier_answer(request: ApiRequest, key: str) -> Answer | None:
    kept = Answer.objects.filter(made_at__gt=request.auth.now - KEYS_LAST)
    earlier = kept.filter(token_id=request.auth.by.token_id or 0, key=key).first()
    if earlier and earlier.request_digest != _digest(request):
        message = "This key was used for a different request. Give each request its own key."
        raise ApiError(409, message, field=KEY_HEADER)
    return earlier


def _keep(request: ApiRequest, key: str, body: str) -> None:
    now, token_id = request.auth.now, request.auth.by.token_id or 0
    Answer.objects.filter(made_at__lte=now - KEYS_LAST).delete()
    Answer.objects.create(
        token_id=token_id, key=key, request_digest=_digest(request), made_at=now, body=body
    )


def _digest(request: ApiRequest) -> str:
    return hashlib.sha256(repr((request.method, request.path, request.body)).encode()).hexdigest()
