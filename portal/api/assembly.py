"""Make the API out of the apps' routers. The highest app calls this, so imports go one way."""

from collections.abc import Callable
from functools import cached_property, wraps
from typing import Any

from django.contrib.auth.decorators import login_not_required
from django.http import Http404, HttpRequest, HttpResponse
from django.urls import URLPattern, re_path
from django.views.decorators.cache import never_cache
from django.views.decorators.csrf import csrf_exempt
from django.views.decorators.http import require_safe
from ninja import NinjaAPI, Router
from ninja.errors import HttpError, ValidationError
from ninja.openapi.schema import OpenAPISchema
from ninja.operation import Operation

from portal.api import limits
from portal.api.auth import BearerToken
from portal.api.errors import CODES, ApiError, Error, Failure, answer_exception, failure
from portal.api.reference import Reference
from portal.api.schemas import Parameters
from portal.api.writes import KEY_HEADER

View = Callable[..., Any]

NAMESPACE = "api"

_DESCRIPTION = f"""\
Report staffing from an agency's scheduling software, and read and run calls from a CAD.

Send `Authorization: Bearer TOKEN` with each request. The county's admin makes tokens. Times are \
ISO 8601 with an offset, and are answered in UTC. Unknown fields are refused.

A write may carry an `{KEY_HEADER}` header. A repeat within \
{limits.KEYS_LAST.total_seconds() / 3600:.0f} hours gets the first answer and changes nothing.

A token can make {limits.REQUESTS_A_MINUTE} requests a minute. A body holds at most \
{limits.LARGEST_BODY // 1024} KiB, a batch {limits.LARGEST_BATCH} reports and a page \
{limits.LARGEST_PAGE} items."""

_KEY_PARAMETER = {
    "in": "header",
    "name": KEY_HEADER,
    "required": False,
    "description": "A repeat with the same key gets the first answer and changes nothing.",
    "schema": {"type": "string", "pattern": f"^[ -~]{{1,{limits.LONGEST_KEY}}}$"},
}


class _Api(NinjaAPI):
    def get_openapi_operation_id(self, operation: Operation) -> str:
        """Generated clients name their methods by it, so it must not follow our modules."""
        return operation.view_func.__name__

    def get_openapi_schema(self, *args: Any, **kwargs: Any) -> OpenAPISchema:
        """Anyone may ask for it, and it takes a tenth of a second or more to work out."""
        return self._spec

    @cached_property
    def _spec(self) -> OpenAPISchema:
        """Add what holds for every route: the errors, and the idempotency key on writes."""
        spec = super().get_openapi_schema()
        shape = Failure.model_json_schema(ref_template="#/components/schemas/{model}")
        spec["components"]["schemas"] |= {**shape.pop("$defs"), "Failure": shape}
        content = {"application/json": {"schema": {"$ref": "#/components/schemas/Failure"}}}
        for methods in spec["paths"].values():
            for method, operation in methods.items():
                for status, (_, meaning) in CODES.items():
                    operation["responses"][status] = {"description": meaning, "content": content}
                if method != "get":
                    operation["parameters"].append(_KEY_PARAMETER)
        return spec


def api_urls(*routers: Router) -> list[URLPattern]:
    api = _Api(
        title="NextDue API",
        version="1",
        description=_DESCRIPTION,
        urls_namespace=NAMESPACE,
        auth=BearerToken(),
        docs=Reference(),
        docs_decorator=require_safe,
    )
    for kind in (Exception, Http404, HttpError, ValidationError):
        api.add_exception_handler(kind, answer_exception)
    api.add_decorator(_refusing_unknown_parameters)
    for router in routers:
        api.add_router("", router)
    routes = api.urls[0]
    # The first of these answers for the bare root too, where ninja would raise an HTML 404.
    root, anything_else = re_path(r"^$", _no_such_route), re_path(r"", _no_such_route)
    patterns = [one for one in (root, *routes, anything_else) if isinstance(one, URLPattern)]
    for pattern in patterns:
        pattern.callback = _outside_sessions(pattern.callback)
    return patterns


def _no_such_route(request: HttpRequest) -> HttpResponse:
    message = "There is no such route. They are listed at /api/v1/docs, and none ends in a slash."
    return failure(404, [Error(field=None, message=message)])


def _outside_sessions(view: View) -> View:
    """No sign-in page and no CSRF token, and JSON even for the wrong method."""

    @login_not_required
    @csrf_exempt
    @never_cache
    def answer(request: HttpRequest, **arguments: Any) -> HttpResponse:
        response: HttpResponse = view(request, **arguments)
        if response.status_code == 405:
            allowed = response["Allow"]
            response = failure(405, [Error(field=None, message=f"This route takes {allowed}.")])
            response["Allow"] = allowed
        return response

    return answer


def _refusing_unknown_parameters(view: View) -> View:
    """A misspelled `lowest_level` must not quietly rank every level."""

    @wraps(view)
    def checked(request: HttpRequest, **arguments: Any) -> Any:
        models = [type(one) for one in arguments.values() if isinstance(one, Parameters)]
        for name, values in request.GET.lists():
            if not any(name in model.model_fields for model in models):
                raise ApiError(422, "There is no such parameter. Check its spelling.", field=name)
            if len(values) > 1:
                raise ApiError(422, "Give this parameter once.", field=name)
        return view(request, **arguments)

    return checked
