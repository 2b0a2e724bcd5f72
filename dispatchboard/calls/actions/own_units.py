"""A status from a phone, whose page may be minutes out of date."""

from datetime import datetime

from dispatchboard.calls.actions.logbook import already_done
from dispatchboard.calls.actions.statuses import mark_unit
from dispatchboard.calls.rules.own_units import standing_of
from dispatchboard.calls.rules.sending import unit_state
from dispatchboard.calls.rules.statuses import UnitWord
from dispatchboard.models import LogEntry
from dispatchboard.queries.situation import load_situation
from portal.accounts.actor import Actor
from portal.journal.actions import changing
from portal.refusals import Refused
from staffing.queries.agencies import agency_open_to


def mark_unit_as_seen(
    *, by: Actor, word: UnitWord, call_id: int | None, seen: str, now: datetime, key: str
) -> LogEntry:
    """`seen` is the status that the page showed. Without this check, a late “in quarters” would
    take a unit off a call that it had just been given."""
    with changing(by, now) as change:
        situation = load_situation(change.now)
        state = unit_state(situation, word.unit_id)
        agency_open_to(by, situation.roster, state.unit.agency_id)
        if standing_of(state) != seen and not already_done(key):
            raise Refused(
                f"{state.title} has changed since your page was drawn. It is now "
                f"{state.activity or standing_of(state)}. Check it and mark it again."
            )
        return mark_unit(by=by, word=word, call_id=call_id, now=change.now, key=key)
