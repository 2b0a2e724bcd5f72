"""The coming days: worked out once for each state of the county, however many people look."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import datetime
from functools import lru_cache

from dispatchboard.coverage.rules.ahead_agency import left_uncovered
from dispatchboard.coverage.rules.outlook import Row, hours_from, outlook
from dispatchboard.models import GapSubscription
from dispatchboard.rules.availability import Need, Situation
from portal.accounts.roles import Can
from staffing.queries.timelines import load_timelines
from staffing.rules.periods import DAY, Period
from staffing.rules.timeline import Timelines
from staffing.rules.updates import Update

MOST_DAYS = 7


@lru_cache(maxsize=2)
def with_week_ahead(situation: Situation) -> Situation:
    """The board's own situation holds only about a day of reports."""
    week = Period(situation.now, situation.now + MOST_DAYS * DAY)
    return replace(situation, timelines=load_timelines(situation.roster, week))


@lru_cache(maxsize=9)
def outlook_rows(situation: Situation, need: Need, days: int) -> list[Row]:
    return outlook(with_week_ahead(situation), need, hours_from(situation, 24 * days))


def gaps_opened_by(
    updates: Sequence[Update], own: Timelines, situation: Situation, now: datetime
) -> list[str]:
    """In sentences, as far ahead as one report can last. `own` holds these units' reports."""
    if not any(span.staffed for update in updates for span in own.of(update.unit_id)):
        return []
    window = Period(now, now + situation.roster.longest_report)
    return list(left_uncovered(with_week_ahead(situation), updates, window))


def subscriber_ids() -> list[int]:
    """Of those who asked for gap notices, the ones who may still see the board."""
    asked = GapSubscription.objects.filter(user__is_active=True).select_related("user")
    return [one.user_id for one in asked if Can.SEE_BOARD in one.user.abilities]
