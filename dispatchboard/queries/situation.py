"""The county as it stands: read once per change and per process, however many people ask."""

import threading
from dataclasses import dataclass
from datetime import datetime, timedelta

from dispatchboard.queries.away import units_away, units_covering
from dispatchboard.queries.run_cards import current_run_cards
from dispatchboard.rules.availability import Situation
from dispatchboard.rules.run_cards import RunCards
from portal.journal.models import Pulse
from portal.journal.queries import read_pulse
from staffing.queries.roster import current_roster
from staffing.queries.timelines import load_timelines
from staffing.rules.periods import DAY, Period
from staffing.rules.roster import Roster

_MINUTE = timedelta(minutes=1)


def load_situation(now: datetime, pulse: Pulse | None = None) -> Situation:
    """Read it afresh. An action uses this, since it must see its own uncommitted work."""
    pulse = pulse or read_pulse()
    return situation_of(current_roster(pulse), current_run_cards(pulse), now)


def situation_of(
    roster: Roster, cards: RunCards, now: datetime, *, known_at: datetime | None = None
) -> Situation:
    """The live board and a replay are both read here. A replay gives `known_at`."""
    shift = roster.clock.shift_at(now)
    window = Period(shift.period.start, shift.period.end + DAY)
    timelines = load_timelines(roster, window, known_at=known_at)
    return Situation(timelines, cards, units_away(known_at), units_covering(known_at), now)


@dataclass(frozen=True, slots=True)
class _Kept:
    stamp: str
    holds: Period
    situation: Situation


_kept: list[_Kept] = []
_loading = threading.Lock()


def current_situation(now: datetime, pulse: Pulse | None = None) -> Situation:
    """The very same object until something is changed, or the clock alone changes something."""
    pulse = pulse or read_pulse()
    with _loading:
        for kept in _kept:
            if kept.stamp == pulse.stamp and now in kept.holds:
                return kept.situation
        situation = load_situation(now, pulse)
        # Two are kept, so that a request that read the pulse a moment ago evicts nothing.
        _kept[:] = [_Kept(pulse.stamp, _holds_for(situation), situation), *_kept[:1]]
        return situation


def _holds_for(situation: Situation) -> Period:
    """Shifts, warnings and the times on show all turn on the minute, so never longer than that."""
    now = situation.now
    next_minute = now.replace(second=0, microsecond=0) + _MINUTE
    return Period(now, min(next_minute, situation.timelines.next_change(now) or next_minute))
