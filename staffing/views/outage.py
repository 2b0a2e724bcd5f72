"""What a person is told when the database fails. Nothing here may touch the database."""

import sys

from django.http import HttpRequest, HttpResponse
from django.template.loader import render_to_string
from django.utils.cache import add_never_cache_headers
from django.views import defaults

from portal.outages import DATABASE_OUTAGES
from staffing.queries.roster import last_known_roster

_RETRY_SECONDS = 10
# These forms hold no password, and sending one again saves nothing twice.
_SAFE_TO_RESEND = ("/staffing/", "/board/")


def server_error(request: HttpRequest) -> HttpResponse:
    """Django's `handler500`, which unlike `process_exception` also sees a middleware fail."""
    if not isinstance(sys.exception(), DATABASE_OUTAGES):
        return defaults.server_error(request)
    was_sending = request.method == "POST"
    context = {
        "roster": last_known_roster(),
        "was_sending": was_sending,
        "at_the_ecc": request.path.startswith("/board/") and "/agencies/" not in request.path,
        "typed": _typed(request),
    }
    response = HttpResponse(render_to_string("503.html", context), status=503)
    response["Retry-After"] = _RETRY_SECONDS
    if was_sending:
        # This means "not saved". A proxy's 503 cannot know that, and a GET may follow a save.
        response["Database-Outage"] = "true"
    else:
        response["Refresh"] = _RETRY_SECONDS  # nobody is standing at a wall display to reload it
    add_never_cache_headers(response)
    return response


def _typed(request: HttpRequest) -> list[tuple[str, str]]:
    """With the CSRF token as it was posted, so that a forged form gains no good one here."""
    if not request.path.startswith(_SAFE_TO_RESEND) or request.FILES:
        return []
    return [(name, value) for name, values in request.POST.lists() for value in values]
