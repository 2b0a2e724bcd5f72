from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from dispatchboard.history.forms import JournalForm
from dispatchboard.history.journal import search_journal
from dispatchboard.history.views.links import past_link
from portal.accounts.access import actor_for, requires
from portal.accounts.roles import Can
from staffing.queries.roster import current_roster


@require_safe
@never_cache
@requires(Can.SEE_BOARD)
def journal(request: HttpRequest) -> HttpResponse:
    clock, form = current_roster().clock, JournalForm(request.GET)
    entries, has_older = (
        search_journal(actor_for(request), form.search(clock)) if form.is_valid() else ([], False)
    )
    lines = [
        {
            "entry": entry,
            "day": f"{clock.day(entry.made_at)} {entry.made_at.astimezone(clock.zone).year}",
            "time": clock.to_the_second(entry.made_at),
            "board": past_link(entry.made_at),
        }
        for entry in entries
    ]
    context = {"form": form, "lines": lines, "oldest": entries[-1].pk if has_older else None}
    return render(request, "history/journal.html", context)
