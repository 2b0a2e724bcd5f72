"""Move-ups from the board, and from the officer's phone."""

from collections.abc import Callable, Iterator
from functools import partial

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils import timezone
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods, require_POST

from dispatchboard.board.views.answers import refused, saved
from dispatchboard.coverage.actions.move_ups import (
    answer_move_up,
    request_move_up,
    send_home,
    withdraw_move_up,
)
from dispatchboard.coverage.forms.move_ups import MoveUpForm
from dispatchboard.coverage.queries.move_ups import current_moves
from dispatchboard.models import MoveUp
from dispatchboard.queries.situation import current_situation
from portal.accounts.access import actor_for, requires
from portal.accounts.roles import Can
from portal.refusals import Refused
from staffing.queries.agencies import agency_open_to
from staffing.rules.roster import RosterAgency
from staffing.views.sections import Section
from staffing.views.visits import Visit

_STEPS: dict[str, Callable[..., MoveUp]] = {
    "accept": partial(answer_move_up, accept=True),
    "decline": partial(answer_move_up, accept=False),
    "withdraw": withdraw_move_up,
    "home": send_home,
}


@never_cache
@require_http_methods(["GET", "HEAD", "POST"])
@requires(Can.SEE_BOARD)
def choose(request: HttpRequest) -> HttpResponse:
    """Any unit to any station, where the board offers only the best few."""
    now = timezone.now()
    form = MoveUpForm(request.POST if request.method == "POST" else None, current_situation(now))
    if form.is_valid():
        said = form.cleaned_data
        try:
            move = request_move_up(
                by=actor_for(request), unit_id=said["unit"], station_id=said["station"], now=now
            )
        except Refused as refusal:
            form.add_error(refusal.field, refusal.message)
        else:
            return saved(request, move.standing)
    return render(request, "coverage/move_ups/choose.html", {"form": form})


@require_POST
@requires(Can.SEE_BOARD)
def ask(request: HttpRequest, unit_id: int, station_id: int) -> HttpResponse:
    by, now = actor_for(request), timezone.now()
    try:
        move = request_move_up(by=by, unit_id=unit_id, station_id=station_id, now=now)
    except Refused as refusal:
        return refused(request, refusal)
    return saved(request, move.standing)


@require_POST
@requires(Can.SEE_BOARD)
def act(request: HttpRequest, move_up_id: int, step: str) -> HttpResponse:
    try:
        move = _step(step)(by=actor_for(request), move_up_id=move_up_id, now=timezone.now())
    except Refused as refusal:
        return refused(request, refusal)
    return saved(request, move.standing)


def sections(visit: Visit, agency: RosterAgency) -> Iterator[Section]:
    moves = current_moves(current_situation(visit.now), agency.id)
    yield Section("coverage/move_ups/officer.html", moves, leads=True)


@never_cache
@require_POST
@requires(Can.REPORT)
def tap(request: HttpRequest, agency_id: int, move_up_id: int) -> HttpResponse:
    visit = Visit(request)
    agency_open_to(visit.actor, visit.roster, agency_id)
    step = _step(request.POST.get("step", ""))
    try:
        move = step(by=visit.actor, move_up_id=move_up_id, now=visit.now)
    except Refused as refusal:
        messages.error(request, f"Not sent. {refusal.message}")
    else:
        messages.success(request, f"The ECC has it: {move.standing}")
    return redirect("staffing:agency", agency_id)


def _step(name: str) -> Callable[..., MoveUp]:
    if name not in _STEPS:
        raise Http404
    return _STEPS[name]
