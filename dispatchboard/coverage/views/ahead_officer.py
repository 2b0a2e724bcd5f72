"""Coming gaps on an officer's pages."""

from collections.abc import Iterator, Sequence

from dispatchboard.coverage.queries.outlook import gaps_opened_by
from dispatchboard.coverage.rules.ahead import gap_in_words
from dispatchboard.coverage.rules.ahead_agency import Opening, fills, openings
from dispatchboard.queries.situation import current_situation
from dispatchboard.rules.availability import Situation
from staffing.forms.base import OneTapForm
from staffing.queries.agency_state import AgencyState
from staffing.queries.submissions import last_sent
from staffing.rules.roster import RosterAgency
from staffing.rules.updates import Update
from staffing.views.sections import Section
from staffing.views.visits import Visit

_MOST_SHOWN = 3


def sections(visit: Visit, agency: RosterAgency) -> Iterator[Section]:
    # Read first, so that a tap is refused if any report has come that the offer did not allow for.
    latest = last_sent(agency.id)
    situation = current_situation(visit.now)
    if found := openings(situation, agency.id):
        state = AgencyState(agency, situation.timelines, latest, visit.now)
        offers = [_offer(situation, state, one) for one in found[:_MOST_SHOWN]]
        yield Section("coverage/ahead_officer.html", {"offers": offers, "count": len(found)})


def _offer(situation: Situation, state: AgencyState, opening: Opening) -> dict[str, object]:
    roster, period = situation.roster, opening.period
    shift = roster.clock.shift_at(period.start)
    taps = [
        {
            # A poll replaces a button whose meaning has changed, and never relabels it.
            "id": f"fill-{opening.watch.code}-{fill.unit_id}-{fill.level_id}-{period.end:%d%H%M}",
            "level": roster.level(fill.level_id),
            "form": OneTapForm.draw(state, shift, offered=(fill,)),
        }
        for fill in fills(situation, opening)
    ]
    return {
        "opening": opening,
        "closes": [gap_in_words(roster, gap) for gap in opening.closes[:_MOST_SHOWN]],
        "more": len(opening.closes[_MOST_SHOWN:]),
        "hours": roster.clock.hours(period),
        "taps": taps,
    }


def warnings(state: AgencyState, updates: Sequence[Update]) -> list[str]:
    return gaps_opened_by(updates, state.timelines, current_situation(state.now), state.now)
