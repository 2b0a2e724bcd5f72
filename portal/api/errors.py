"""Every error has one shape, and names the field and the cause."""

import logging
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import Any

from django.core.exceptions import PermissionDenied, TooManyFieldsSent
from django.http import HttpRequest, JsonResponse
from ninja.errors import AuthenticationError, HttpError, ValidationError
from pydantic import BaseModel, Field

from portal.outages import DATABASE_OUTAGES
from portal.refusals import Refused

logger = logging.getLogger(__name__)

#: By status: the `code` that a program tests, and what it means.
CODES = {
    400: ("malformed", "The request cannot be read."),
    401: ("unauthenticated", "The token is missing, unknown or revoked."),
    403: ("forbidden", "This token may not do that."),
    404: ("not_found", "There is no such route, unit or call."),
    405: ("method_not_allowed", "The route does not take this method."),
    409: ("conflict", "It cannot be done as things stand, or the idempotency key was reused."),
    413: ("too_large", "The body is too large."),
    422: ("invalid", "A field is missing, unknown or wrong."),
    429: ("too_many_requests", "Wait for the seconds given in Retry-After."),
    500: ("server_error", "A fault in NextDue. The server's log has the cause."),
    503: ("unavailable", "The database does not answer. Try again after Retry-After."),
}
_MOST_ERRORS = 50
_PLAINER = {
    "extra_forbidden": "There is no such field. Check its spelling, or leave it out.",
    "missing": "This is required.",
    "model_type": "Give a JSON object.",
    "model_attributes_type": "Give a JSON object.",
    "string_pattern_mismatch": "Give one line of text, with no control characters.",
}


class Error(BaseModel):
    field: str | None = Field(description="The input at fault, as in `reports[2].level`.")
    message: str = Field(description="The cause, for a person to read. Its wording may change.")


class Failure(BaseModel):
    """The answer to any request that fails. Nothing was changed."""

    code: str = Field(description="One for each HTTP status, such as `invalid` for 422.")
    errors: list[Error]


class ApiError(Exception):
    def __init__(
        self, status: int, message: str, *, field: str | None = None, retry_after: int = 0
    ) -> None:
        super().__init__(message)
        self.status, self.retry_after = status, retry_after
        self.error = Error(field=field, message=message)


@contextmanager
def blaming(field: str) -> Iterator[None]:
    """Pin any refusal on this field. The rules know their inputs by other names."""
    try:
        yield
    except Refused as refusal:
        raise Refused(refusal.message, field=field) from refusal


def failure(status: int, errors: Iterable[Error], retry_after: int = 0) -> JsonResponse:
    body = Failure(code=CODES[status][0], errors=list(errors))
    response = JsonResponse(body.model_dump(), status=status)
    if retry_after:
        response["Retry-After"] = retry_after
    if status == 401:
        response["WWW-Authenticate"] = "Bearer"
    return response


def answer_exception(request: HttpRequest, exception: Any) -> JsonResponse:
    if isinstance(exception, ValidationError):
        return failure(422, map(_from_pydantic, exception.errors[:_MOST_ERRORS]))
    known = _as_api_error(exception)
    if known.status >= 500:
        logger.error("%s %s failed", request.method, request.path, exc_info=exception)
    return failure(known.status, [known.error], known.retry_after)


def _as_api_error(exception: Exception) -> ApiError:
    match exception:
        case ApiError():
            return exception
        case Refused():
            status = 422 if exception.field else 409
            return ApiError(status, exception.message, field=exception.field)
        case PermissionDenied():
            return ApiError(403, str(exception))
        case AuthenticationError():
            return ApiError(401, "Send a token, in the header “Authorization: Bearer TOKEN”.")
        case HttpError(status_code=400):
            return ApiError(400, f"The body is not JSON: {exception.__cause__}.")
        case TooManyFieldsSent():
            return ApiError(400, "The address has too many parameters.")
        case _ if isinstance(exception, DATABASE_OUTAGES):
            return ApiError(503, CODES[503][1], retry_after=5)
    return ApiError(500, CODES[500][1])


def _from_pydantic(error: dict[str, Any]) -> Error:
    source, *place = error["loc"]
    if source == "body":
        place = place[1:]  # the view's own name for the body
    field = "".join(f"[{step}]" if isinstance(step, int) else f".{step}" for step in place)
    message = _PLAINER.get(error["type"]) or error["msg"].removeprefix("Value error, ")
    if not place:
        message = "Send a JSON object as the body."
    return Error(field=field.removeprefix(".") or None, message=f"{message.rstrip('.')}.")
