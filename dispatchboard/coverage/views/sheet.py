from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils import timezone
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from dispatchboard.coverage.rules.ahead import at_home, watches
from dispatchboard.coverage.rules.sheet import sheet_lines
from dispatchboard.queries.situation import current_situation
from portal.accounts.access import requires
from portal.accounts.roles import Can


@never_cache
@require_safe
@requires(Can.SEE_BOARD)
def sheet(request: HttpRequest) -> HttpResponse:
    now = timezone.now()
    situation = current_situation(now)
    roster, clock = situation.roster, situation.roster.clock
    shift, is_next = clock.shift_at(now), request.GET.get("shift") == "next"
    if is_next:
        shift = clock.shift_after(shift)
    away = [state.unit for state in situation.units.values() if situation.is_away(state.unit)]
    context = {
        "roster": roster,
        "shift": shift,
        "is_next": is_next,
        "shift_dates": clock.spelled_out(shift.period),
        "drawn_at": clock.dated(now),
        "void_at": clock.dated(shift.period.end),
        "watches": watches(roster),
        # Paper outlasts a call, so a unit that is away keeps its place and is named at the foot.
        "lines": sheet_lines(at_home(situation, max(now, shift.period.start))),
        "away": [unit.call_sign for unit in away],
    }
    return render(request, "coverage/sheet.html", context)
