"""`/healthz`: can this web process serve a board that is right? `/healthz/full` asks more."""

import logging

from django.db import Error as DatabaseFailure
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.utils import timezone
from django.utils.deprecation import MiddlewareMixin
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from portal.checkup import all_is_well, check_up
from portal.journal.queries import read_pulse, worker_is_silent

logger = logging.getLogger(__name__)


class HealthMiddleware(MiddlewareMixin):
    """Answers ahead of sessions and sign-in, which would fail first if the database is down."""

    def process_request(self, request: HttpRequest) -> HttpResponse | None:
        view = {"/healthz": healthz, "/healthz/full": full_health}.get(request.path)
        return view(request) if view else None


@require_safe
@never_cache
def healthz(request: HttpRequest) -> JsonResponse:
    """A silent worker is shown but is no failure, since the board is right without it."""
    try:
        pulse = read_pulse()
    except DatabaseFailure as error:
        logger.error("The database does not answer: %s", error)
        return JsonResponse({"database": "not answering"}, status=503)
    return JsonResponse(
        {
            "database": "ok",
            "worker": "silent" if worker_is_silent(pulse, timezone.now()) else "ok",
            "worker_heard_at": pulse.worker_heard_at,
        }
    )


@require_safe
@never_cache
def full_health(request: HttpRequest) -> JsonResponse:
    """For a monitor and not a load balancer: it fails while the board may still be right."""
    findings = check_up(timezone.now())
    return JsonResponse(findings, status=200 if all_is_well(findings) else 503)
