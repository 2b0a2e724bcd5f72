"""Type a box or a station, and see who is next due."""

from functools import lru_cache

from django.http import HttpRequest, HttpResponse, QueryDict
from django.template.loader import render_to_string
from django.utils import timezone
from django.utils.safestring import SafeString
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from dispatchboard.board.drawing import draw_list_rows
from dispatchboard.board.forms import LookupForm
from dispatchboard.board.rules.lists import next_due_lists
from dispatchboard.queries.situation import current_situation
from dispatchboard.rules.availability import Situation
from dispatchboard.rules.run_cards import find_box
from portal.accounts.access import requires
from portal.accounts.roles import Can
from portal.refusals import Refused

_TEMPLATE = "board/console/next_due.html"


@require_safe
@never_cache
@requires(Can.SEE_BOARD)
def lookup(request: HttpRequest) -> HttpResponse:
    return HttpResponse(draw_lookup(request.GET, current_situation(timezone.now())))


def draw_lookup(query: QueryDict, situation: Situation) -> SafeString:
    form = LookupForm(query)
    if not form.is_valid():
        return render_to_string(_TEMPLATE, {"problem": "Type a box number or a station."})
    if not form.cleaned_data["box"]:
        return SafeString()
    return _draw(situation, form.cleaned_data["box"], form.cleaned_data["level"])


@lru_cache(maxsize=16)
def _draw(situation: Situation, typed: str, level_id: int | None) -> SafeString:
    try:
        found = find_box(situation.cards, situation.roster, typed)
    except Refused as refusal:
        return render_to_string(_TEMPLATE, {"problem": refusal.message})
    lowest = situation.roster.level(level_id)
    lists = [
        (one, draw_list_rows(one.head), draw_list_rows(one.tail))
        for one in next_due_lists(situation, found.card, lowest)
    ]
    return render_to_string(_TEMPLATE, {"found": found, "lists": lists, "lowest": lowest})
