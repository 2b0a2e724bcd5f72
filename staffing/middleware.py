"""Show every page in the county's time and under the county's name."""

from django.http import HttpRequest, HttpResponse
from django.utils import timezone
from django.utils.deprecation import MiddlewareMixin
from django.utils.functional import SimpleLazyObject

from staffing.queries.roster import current_roster


class CountyTimeMiddleware(MiddlewareMixin):
    """Django admin formats times in the active zone. Other pages ask the county's clock."""

    def process_request(self, request: HttpRequest) -> None:
        if request.path.startswith("/admin/"):
            timezone.activate(current_roster().clock.zone)

    def process_response(self, request: HttpRequest, response: HttpResponse) -> HttpResponse:
        timezone.deactivate()
        return response


def county_context(request: HttpRequest) -> dict[str, object]:
    """A view that already holds the roster passes it under this name, and saves a query."""
    return {"roster": SimpleLazyObject(current_roster)}
