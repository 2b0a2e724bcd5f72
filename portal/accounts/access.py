"""From a request to an actor, and the guard that views wear."""

from collections.abc import Callable
from functools import wraps
from typing import Concatenate, ParamSpec, TypeVar

from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponseBase

from portal.accounts.actor import Actor, Route
from portal.accounts.models import User
from portal.accounts.roles import Can, Role

P = ParamSpec("P")
R = TypeVar("R", bound=HttpResponseBase)


def actor_for(request: HttpRequest, route: Route = Route.PORTAL) -> Actor:
    if not isinstance(request.user, User):
        raise PermissionDenied("Sign in first.")
    return request.user.as_actor(route)


def requires(
    ability: Can,
) -> Callable[[Callable[Concatenate[HttpRequest, P], R]], Callable[Concatenate[HttpRequest, P], R]]:
    """Answer 403 unless the signed-in user's role has this ability."""

    def guard(
        view: Callable[Concatenate[HttpRequest, P], R],
    ) -> Callable[Concatenate[HttpRequest, P], R]:
        @wraps(view)
        def guarded(request: HttpRequest, /, *args: P.args, **kwargs: P.kwargs) -> R:
            actor_for(request).require(ability)
            return view(request, *args, **kwargs)

        return guarded

    return guard


def not_for_walls(
    view: Callable[Concatenate[HttpRequest, P], R],
) -> Callable[Concatenate[HttpRequest, P], R]:
    """Anyone can walk up to a wall display, so it cannot change its own account."""

    @wraps(view)
    def guarded(request: HttpRequest, /, *args: P.args, **kwargs: P.kwargs) -> R:
        if actor_for(request).role is Role.WALL:
            raise PermissionDenied("A wall display cannot change how it signs in.")
        return view(request, *args, **kwargs)

    return guarded
