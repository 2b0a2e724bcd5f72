"""Same as last time: an earlier shift's crews, moved onto another shift."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import datetime

from staffing.rules.periods import DAY, Period, wall_instant
from staffing.rules.shift_reports import restated, units_in_shift
from staffing.rules.shifts import CountyClock, Shift
from staffing.rules.timeline import Span, Timelines
from staffing.rules.updates import NoCrew, Staffed

LOOK_BACK = 14 * DAY


@dataclass(frozen=True, slots=True)
class Repeat:
    source: Shift
    updates: tuple[Staffed | NoCrew, ...]


def same_as_last_time(
    past: Timelines, ahead: Timelines, agency_id: int, target: Shift, now: datetime
) -> Repeat | None:
    """What to send, or None if it would staff nothing.

    The source is the latest like shift that had a crew, or failing that the latest of any kind.
    A unit that already has a crew for the target is left alone.
    """
    clock = past.roster.clock
    for source in sorted(_before(target, clock, now), key=lambda s: s.starts != target.starts):
        if crews := _crews_in(past, agency_id, source):
            break
    else:
        return None
    updates: list[Staffed | NoCrew] = []
    for one in units_in_shift(ahead, agency_id, target, now):
        if isinstance(one.standing, NoCrew):
            own = [crew for crew in crews if crew.unit_id == one.unit.id]
            moved = [replace(c, period=_moved(c.period, source, target, clock)) for c in own]
            updates += _with_gaps_filled(moved, one.standing)
    left = tuple(update for update in updates if not update.period.onward_from(now).is_empty)
    return Repeat(source, left) if any(isinstance(update, Staffed) for update in left) else None


def confirmations(
    timelines: Timelines, agency_id: int, shift: Shift, now: datetime
) -> tuple[Staffed, ...]:
    """Each of the shift's scheduled crews, as a person would report it."""
    return tuple(
        restated(span, shift, timelines.roster.clock)
        for one in units_in_shift(timelines, agency_id, shift, now)
        for span in one.spans
        if span.scheduled and _can_send_again(timelines, span)
    )


def _before(shift: Shift, clock: CountyClock, now: datetime) -> Iterator[Shift]:
    while (shift := clock.shift_before(shift)).period.start >= now - LOOK_BACK:
        yield shift


def _crews_in(past: Timelines, agency_id: int, shift: Shift) -> list[Staffed]:
    lead = past.roster.clock.lead
    crews: list[Staffed] = []
    for span in past.reports_for(agency_id, shift):
        start, end = span.period.start, span.period.end
        early_for_next = span.stated_start >= shift.period.end - lead and end > shift.period.end
        if early_for_next or not _can_send_again(past, span):
            continue
        last = crews[-1] if crews and crews[-1].unit_id == span.unit_id else None
        if last is None:
            # A report sent ten minutes late must not start ten minutes later every day.
            start = span.stated_start
        if start < shift.period.start - lead:
            start, end = shift.period.start, min(end, shift.period.end)
        elif end - start > DAY + lead:
            end = shift.period.end
        crew = Staffed(span.unit_id, Period(start, end), span.level_id, span.crew)
        if last and last.period.end == start and replace(last, period=crew.period) == crew:
            crews[-1] = replace(last, period=Period(last.period.start, end))
        else:
            crews.append(crew)
    return crews


def _can_send_again(past: Timelines, span: Span) -> bool:
    roster = past.roster
    if not span.staffed or span.unit_id in past.out_of_service:
        return False
    if roster.units[span.unit_id].has_levels:
        return roster.level(span.level_id) in roster.offered_levels
    return span.level_id is None


def _moved(period: Period, source: Shift, target: Shift, clock: CountyClock) -> Period:
    def wall(instant: datetime) -> datetime:
        return instant.astimezone(clock.zone).replace(tzinfo=None)

    def move(instant: datetime, *, as_end: bool) -> datetime:
        if instant == source.period.end:
            return target.period.end
        moved = wall(instant) + (wall(target.period.start) - wall(source.period.start))
        return wall_instant(moved.date(), moved.time(), clock.zone, as_end=as_end)

    moved = Period(move(period.start, as_end=False), move(period.end, as_end=True))
    return moved if source.starts == target.starts else moved.within(target.period)


def _with_gaps_filled(crews: list[Staffed], rest: NoCrew) -> Iterator[Staffed | NoCrew]:
    start = rest.period.start
    for crew in crews:
        yield replace(rest, period=Period(start, crew.period.start).within(rest.period))
        yield crew
        start = max(start, crew.period.end)
    yield replace(rest, period=Period(start, rest.period.end))
