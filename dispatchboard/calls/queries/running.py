"""The open calls as they stand, shared by every viewer until something changes or falls due."""

from datetime import datetime
from functools import lru_cache

from dispatchboard.calls.queries.calls import open_calls
from dispatchboard.calls.rules.prompts import deadlines
from dispatchboard.rules.availability import Situation


def last_turn(situation: Situation, now: datetime) -> datetime:
    """When a call's clock last changed anything. The calls look now as they did then."""
    return max([situation.now, *(turn for turn in _turns(situation) if turn <= now)])


@lru_cache(maxsize=2)
def _turns(situation: Situation) -> list[datetime]:
    calls = open_calls(situation)
    holds = [call.held_until for call in calls if call.held_until]
    return holds + [deadline.at for call in calls for deadline in deadlines(call)]
