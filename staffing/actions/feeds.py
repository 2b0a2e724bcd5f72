"""Take a batch from a program that may send the same one every minute."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import datetime
from enum import StrEnum

from portal.accounts.actor import Actor
from portal.journal.actions import changing
from portal.refusals import Refused
from staffing.actions.reporting import report_staffing
from staffing.models import FeedItem
from staffing.queries.agencies import agency_open_to
from staffing.queries.roster import current_roster
from staffing.queries.timelines import timelines_ahead
from staffing.rules.feeds import Item, Said, has_rolled_over, resends, said_by
from staffing.rules.hours import end_just_passed
from staffing.rules.news import is_repeat, without_repeats
from staffing.rules.periods import DAY, Period
from staffing.rules.timeline import Timelines
from staffing.rules.updates import (
    BackInService,
    NoCrew,
    OutOfService,
    Settled,
    Staffed,
    cautions,
    describe,
    settle,
)

_OVER = "These hours are over, and nothing is backdated."
_ROLLED_OVER = "These hours are over. If the next day's are meant, give their date."


class Result(StrEnum):
    SAVED = "saved"
    UNCHANGED = "unchanged"
    SKIPPED = "skipped"


@dataclass(frozen=True, slots=True)
class Outcome:
    result: Result
    summary: str
    period: Period | None = None
    cautions: Sequence[str] = ()
    submission_id: int | None = None
    is_overruled: bool = False  # a resend of something that a later word has replaced


class ItemRefused(Refused):
    def __init__(self, index: int, refusal: Refused) -> None:
        super().__init__(refusal.message, field=refusal.field)
        self.index = index


@dataclass(frozen=True, slots=True)
class _Checked:
    index: int
    item: Item
    said: Said
    outcome: Outcome  # if it turns out to change nothing


def take_batch(*, by: Actor, items: Sequence[Item], now: datetime) -> list[Outcome]:
    """Save what is new in the batch, all or none, across agencies. A resend writes nothing."""
    with changing(by, now) as change:
        roster, now = current_roster(), change.now
        unit_ids = {item.update.unit_id for item in items}
        for agency_id in {roster.units[pk].agency_id for pk in unit_ids}:
            agency_open_to(by, roster, agency_id)
        timelines = timelines_ahead(roster, unit_ids, now)
        memory = _recall(by, unit_ids, now)
        earlier = list(memory.values())
        outcomes, live = _check(items, earlier, timelines, now)

        repeated = resends([(one.item, one.said) for one in live], earlier, now)
        fresh = [one for one, first in zip(live, repeated, strict=True) if first is None]
        saved = _save(by, fresh, timelines, now)
        for one, first in zip(live, repeated, strict=True):
            if first:
                is_last = not any(
                    o.index > one.index and o.said.touches(one.said, now) for o in live
                )
                overruled = is_last and not is_repeat(one.item.update, timelines, now)
                outcomes[one.index] = replace(
                    one.outcome, submission_id=first.submission_id, is_overruled=overruled
                )
            elif one.index in saved:
                outcomes[one.index] = replace(
                    one.outcome, result=Result.SAVED, submission_id=saved[one.index]
                )
        if fresh:
            news = [replace(one.said, submission_id=saved.get(one.index)) for one in fresh]
            standing = {pk: said for pk, said in memory.items() if said not in repeated}
            _remember(by, news, standing, now)
        return outcomes


def _check(
    items: Sequence[Item], earlier: Sequence[Said], timelines: Timelines, now: datetime
) -> tuple[list[Outcome], list[_Checked]]:
    """An outcome for each item as if nothing were saved, and the items that are not over."""
    outcomes, live, clock = [], [], timelines.roster.clock
    for index, item in enumerate(items):
        update = item.update
        period = update.period if isinstance(update, Staffed | NoCrew) else None
        if period and period.start < period.end <= now:
            outcomes.append(Outcome(Result.SKIPPED, _OVER, period))
            continue
        try:
            settled = _settle(item, timelines, now)
        except Refused as refusal:
            raise ItemRefused(index, refusal) from refusal
        said = said_by(item, settled)
        if not item.override and has_rolled_over(said, earlier, clock, now):
            outcomes.append(Outcome(Result.SKIPPED, _ROLLED_OVER))
            continue
        warnings = cautions(settled, timelines, now)
        if period and item.hours:
            warnings += end_just_passed(item.hours, period, clock, now)
        summary = describe(settled, timelines, now)
        outcomes.append(Outcome(Result.UNCHANGED, summary, said.period, warnings))
        live.append(_Checked(index, item, said, outcomes[-1]))
    return outcomes, live


def _settle(item: Item, timelines: Timelines, now: datetime) -> Settled:
    """A feed states where a unit stands, so "already out of service" is no fault in it."""
    if isinstance(item.update, BackInService):
        return item.update
    return settle(item.update, replace(timelines, out_of_service={}), now)


def _save(by: Actor, fresh: list[_Checked], timelines: Timelines, now: datetime) -> dict[int, int]:
    """One submission for each agency with news. Returns its id by each saved item's index."""
    news = {id(u) for u in without_repeats([one.item.update for one in fresh], timelines, now)}
    out = set(timelines.out_of_service)
    by_agency: dict[int, list[_Checked]] = {}
    for one in fresh:
        update = one.item.update
        if isinstance(update, OutOfService | BackInService):
            if isinstance(update, OutOfService) == (update.unit_id in out):
                continue
            out ^= {update.unit_id}
        elif id(update) not in news:
            continue
        by_agency.setdefault(timelines.roster.units[update.unit_id].agency_id, []).append(one)
    saved: dict[int, int] = {}
    for agency_id, own in by_agency.items():
        updates = [one.item.update for one in own]
        submission = report_staffing(by=by, agency_id=agency_id, updates=updates, now=now)
        saved |= {one.index: submission.pk for one in own}
    return saved


def _recall(by: Actor, unit_ids: set[int], now: datetime) -> dict[int, Said]:
    rows = FeedItem.objects.filter(token_id=by.token_id or 0, unit_id__in=unit_ids)
    return {
        row.pk: Said(
            row.unit_id,
            row.words,
            Period(row.starts, row.ends) if row.starts and row.ends else None,
            row.hours,
            row.submission_id,
        )
        for row in rows.exclude(ends__lt=now - DAY).order_by("pk")
    }


def _remember(by: Actor, news: list[Said], others: dict[int, Said], now: datetime) -> None:
    """`others` are the earlier items that this batch did not repeat."""
    replaced = [pk for pk, said in others.items() if any(said.touches(one, now) for one in news)]
    own = FeedItem.objects.filter(token_id=by.token_id or 0)
    (own.filter(pk__in=replaced) | own.filter(ends__lt=now - DAY)).delete()
    FeedItem.objects.bulk_create(
        FeedItem(
            token_id=by.token_id or 0,
            unit_id=said.unit_id,
            words=said.words,
            hours=said.hours,
            starts=said.period.start if said.period else None,
            ends=said.period.end if said.period else None,
            submission_id=said.submission_id,
        )
        for said in news
    )
