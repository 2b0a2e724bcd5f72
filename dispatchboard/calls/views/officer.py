"""An agency's own calls and units, on its officers' page."""

from collections.abc import Iterator

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from dispatchboard.calls.actions.own_units import mark_unit_as_seen
from dispatchboard.calls.actions.statuses import mark_station, mark_unit
from dispatchboard.calls.actions.undoing import undo
from dispatchboard.calls.forms.officer import CREW_COUNTS, TapForm
from dispatchboard.calls.queries.calls import open_calls
from dispatchboard.calls.queries.own_entries import entry_to_undo, newest_entry_id
from dispatchboard.calls.rules import own_units
from dispatchboard.models import LogEntry
from dispatchboard.queries.situation import current_situation
from portal.accounts.access import requires
from portal.accounts.roles import Can
from portal.refusals import Refused
from staffing.actions.reporting import submission_key
from staffing.queries.agencies import agency_open_to
from staffing.rules.roster import RosterAgency
from staffing.views.sections import Section
from staffing.views.visits import Visit


def sections(visit: Visit, agency: RosterAgency) -> Iterator[Section]:
    situation, actor = current_situation(visit.now), visit.actor
    calls = open_calls(situation)
    own = situation.roster.units_of(agency.id)
    units = [situation.units[unit.id] for unit in own]
    content = {
        "url": reverse("dispatchboard:officer_tap", args=[agency.id]),
        # Part of each tap's key, so that a resend is known but the same word said later is not.
        "drawn_after": newest_entry_id(),
        "crew_counts": CREW_COUNTS,
        "calls": own_units.own_calls(calls, units, situation),
        "away": own_units.away_on_no_call(units),
        "add_ons": own_units.add_ons(calls, units) if actor.can(Can.SEE_BOARD) else [],
        "in_quarters": own_units.could_be_busy(units),
        # The ECC's last entry could be about anyone, and is undone from the call's own page.
        "last_entry": None if actor.can(Can.DISPATCH) else entry_to_undo(actor, own, visit.now),
    }
    unavailable = own_units.unavailable(units)
    yield Section("calls/officer/calls.html", content, leads=True, unavailable=unavailable)
    yield Section("calls/officer/busy.html", content)


@never_cache
@require_POST
@requires(Can.REPORT)
def tap(request: HttpRequest, agency_id: int) -> HttpResponse:
    visit = Visit(request)
    agency_open_to(visit.actor, visit.roster, agency_id)
    try:
        entry = _send(visit, TapForm(request.POST, visit.roster))
    except Refused as refusal:
        messages.error(request, f"Not sent. {refusal.message}")
    else:
        messages.success(request, f"The ECC has it: {entry.text}")
        for caution in entry.cautions.splitlines():
            messages.warning(request, caution)
    return redirect("staffing:agency", agency_id)


def _send(visit: Visit, form: TapForm) -> LogEntry:
    if not form.is_valid():
        raise Refused("That could not be read. Check this page and try again.")
    by, now, said = visit.actor, visit.now, form.cleaned_data
    key = submission_key(by, visit.request.POST.get("drawn_after", ""), repr(said))
    if said["undo"]:
        return undo(by=by, entry_id=said["undo"], now=now, key=key)
    word, call_id = form.word, said["call"]
    if word is None:
        station_id = said["station"]
        return mark_station(
            by=by, station_id=station_id, mark=form.mark, call_id=call_id, now=now, key=key
        )
    if said["station"] and call_id:
        return mark_unit(by=by, word=word, call_id=call_id, now=now, key=key)
    return mark_unit_as_seen(by=by, word=word, call_id=call_id, seen=said["seen"], now=now, key=key)
