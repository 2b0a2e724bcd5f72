"""The console and the wall, and the streams that keep them current."""

from datetime import datetime

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils import timezone
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from dispatchboard.board import feeds
from dispatchboard.board.redrawing import draw_part
from dispatchboard.board.views.answers import new_token
from dispatchboard.board.views.lookup import draw_lookup
from dispatchboard.calls.queries.procedure import current_procedure
from dispatchboard.queries.situation import current_situation
from portal.accounts.access import actor_for, requires
from portal.accounts.roles import Can
from portal.compression import quickly_compressed
from portal.journal.live.streams import hand_over
from portal.journal.models import Pulse
from portal.journal.queries import read_pulse
from staffing.queries.roster import current_roster


def console_context(
    request: HttpRequest, now: datetime, pulse: Pulse | None = None
) -> dict[str, object]:
    """For any page that has the open calls down its side."""
    pulse = pulse or read_pulse()
    roster = current_roster(pulse)
    return {
        "roster": roster,
        "parts": feeds.console(now, pulse).parts,
        "heard_at": roster.clock.to_the_second(now),
        "can_dispatch": actor_for(request).can(Can.DISPATCH),
        "token": new_token(),
    }


def draw_console(request: HttpRequest, now: datetime, **extra: object) -> HttpResponse:
    pulse = read_pulse()
    call_types = current_procedure(pulse).call_types
    context = console_context(request, now, pulse) | {
        "lookup": draw_lookup(request.GET, current_situation(now, pulse)),
        "call_type_options": draw_part("calls/type_options.html", call_types=call_types),
    }
    return render(request, "board/console/page.html", context | extra)


@require_safe
@never_cache
@requires(Can.SEE_BOARD)
@quickly_compressed
def console(request: HttpRequest) -> HttpResponse:
    return draw_console(request, timezone.now())


@require_safe
@never_cache
@requires(Can.SEE_WALL)
def wall(request: HttpRequest) -> HttpResponse:
    now, pulse = timezone.now(), read_pulse()
    roster = current_roster(pulse)
    context = {
        "roster": roster,
        "parts": feeds.wall(now, pulse).parts,
        "heard_at": roster.clock.to_the_second(now),
    }
    return render(request, "board/wall/page.html", context)


@require_safe
@requires(Can.SEE_BOARD)
def console_stream(request: HttpRequest) -> HttpResponse:
    return hand_over(request, feeds.console)


@require_safe
@requires(Can.SEE_WALL)
def wall_stream(request: HttpRequest) -> HttpResponse:
    return hand_over(request, feeds.wall)
