"""The board as it stood at an earlier moment."""

from datetime import datetime

from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import render
from django.utils import timezone
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from dispatchboard.board.drawing import draw_calls, draw_county
from dispatchboard.board.views.lookup import draw_lookup
from dispatchboard.calls.rules.cards import call_cards
from dispatchboard.coverage.rules.move_ups_panel import gaps_by_need
from dispatchboard.history.forms import MomentForm, Repeated, exact_moment
from dispatchboard.history.journal import changes_around
from dispatchboard.history.queries import calls_then_open, situation_at
from dispatchboard.history.views.links import past_link
from portal.accounts.access import requires
from portal.accounts.roles import Can
from portal.refusals import Refused
from staffing.queries.roster import current_roster
from staffing.rules.shifts import CountyClock


@require_safe
@never_cache
@requires(Can.SEE_BOARD)
def past(request: HttpRequest) -> HttpResponse:
    now, clock = timezone.now(), current_roster().clock
    form = MomentForm(request.GET if "day" in request.GET else None)
    context: dict[str, object] = {"form": form}
    try:
        if moment := _asked_for(request.GET, form, clock, now):
            context |= _board(request.GET, moment)
            local = moment.astimezone(clock.zone)
            form.initial = {"day": local.date(), "time": local.time()}
    except Repeated as twice:
        either = [
            (past_link(one), f"{one.astimezone(clock.zone):%H%M %Z}") for one in twice.moments
        ]
        context |= {"problem": twice.message, "either": either}
    except Refused as refusal:
        context["problem"] = refusal.message
    return render(request, "history/past.html", context)


def _asked_for(
    query: QueryDict, form: MomentForm, clock: CountyClock, now: datetime
) -> datetime | None:
    if form.is_bound:
        moment = form.moment(clock) if form.is_valid() else None
    else:
        moment = exact_moment(query.get("at", "")) if "at" in query else now
    if moment and moment > now:
        raise Refused(
            f"That is still to come: it is now {clock.dated(now)}. Choose an earlier time."
        )
    return moment


def _board(query: QueryDict, moment: datetime) -> dict[str, object]:
    situation = situation_at(moment)
    clock = situation.roster.clock
    local = moment.astimezone(clock.zone)
    parts = draw_county("console", situation)
    cards = call_cards(calls_then_open(situation), situation, moment)
    parts["calls"] = draw_calls(cards, situation)
    kept = {key: query.get(key, "") for key in ("box", "level") if query.get(key)}
    earlier, later = (one and past_link(one, **kept) for one in changes_around(moment))
    return {
        "roster": situation.roster,
        "moment": moment.isoformat(),
        "when": f"{clock.day(moment)} {local.year}, {clock.to_the_second(moment)} {local:%Z}",
        "parts": parts,
        "gaps": gaps_by_need(situation),
        "lookup": draw_lookup(query, situation),
        "earlier": earlier,
        "later": later,
        "journal_query": f"to_day={local:%Y-%m-%d}&to_time={local:%H%M:%S}",
    }
