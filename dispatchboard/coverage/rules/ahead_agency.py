"""What one agency can do about coming gaps: those that it could close, and those it would open."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import datetime
from functools import lru_cache

from dispatchboard.coverage.rules import ahead
from dispatchboard.coverage.rules.gaps import Reach, gaps
from dispatchboard.rules.availability import Need, Situation
from portal.wording import counted
from staffing.rules.crews import Crew
from staffing.rules.periods import DAY, Period
from staffing.rules.roster import RosterUnit
from staffing.rules.timeline import Span, State, Timelines, flatten
from staffing.rules.updates import NoCrew, OutOfService, Staffed, Update, Withdraw

_MOST_WARNINGS = 3


@dataclass(frozen=True, slots=True)
class Opening:
    """Staffing this unit for this period closes these gaps."""

    watch: ahead.Watch
    unit: RosterUnit
    period: Period
    closes: tuple[ahead.GapAhead, ...]

    @property
    def unreported(self) -> bool:
        return all(gap.unreported for gap in self.closes)


@lru_cache(maxsize=6)
def _coming(situation: Situation, watch: ahead.Watch) -> list[tuple[Period, list[Reach], set[int]]]:
    """To the end of the next shift. Every agency's page shares it."""
    clock, now, need = situation.roster.clock, situation.now, watch.need
    shift = clock.shift_at(now)
    window = Period(now, min(clock.shift_after(shift).period.end, shift.period.end + DAY))
    found = []
    for period in ahead.stretches(situation, need, window, cuts=[shift.period.end]):
        then = ahead.at_home(situation, period.start)
        found.append((period, gaps(then, need), ahead.unreported_stations(then, need)))
    return found


def openings(situation: Situation, agency_id: int) -> list[Opening]:
    """Certain gaps first, then the soonest. One unit is offered for a station's gap."""
    best: dict[tuple[int, str, Period], Opening] = {}
    for watch in ahead.watches(situation.roster):
        for unit in situation.roster.units_of(agency_id):
            in_service = unit.id not in situation.timelines.out_of_service
            can_meet = unit.has_levels or watch.need.lowest is None
            if in_service and can_meet and watch.need.capability in unit.capabilities:
                for one in _openings_for(situation, watch, unit):
                    best.setdefault((unit.station_id, watch.need.capability, one.period), one)
    return sorted(best.values(), key=lambda one: (one.unreported, one.period))


def _openings_for(situation: Situation, watch: ahead.Watch, unit: RosterUnit) -> list[Opening]:
    found: list[Opening] = []
    shift_change = situation.roster.clock.shift_at(situation.now).period.end
    for period, open_reaches, silent in _coming(situation, watch):
        span = situation.timelines.span_at(unit.id, period.start)
        near = [reach for reach in open_reaches if unit.station_id in reach.stations]
        # A new report cuts short any crew that it overlaps, so those hours are never offered.
        if not near or (span and span.staffed):
            continue
        closes, start = ahead.by_area(near, period, silent), period.start
        if found and found[-1].period.end == start != shift_change:
            earlier = found.pop()
            closes, start = ahead.joined([*earlier.closes, *closes]), earlier.period.start
        found.append(Opening(watch, unit, Period(start, period.end), tuple(closes)))
    return found


def fills(situation: Situation, opening: Opening) -> list[Staffed]:
    """The reports that would close it: one for each level that meets the need."""
    unit, need = opening.unit, opening.watch.need
    if not unit.has_levels:
        return [Staffed(unit.id, opening.period)]
    levels = filter(need.is_met_by, situation.roster.offered_levels)
    return [Staffed(unit.id, opening.period, level.id) for level in levels]


def left_uncovered(before: Situation, updates: Sequence[Update], window: Period) -> Iterator[str]:
    """A sentence for each need in which these updates would open a gap."""
    roster, timelines = before.roster, before.timelines
    for update in updates:
        timelines = _after(update, timelines)
    if timelines is before.timelines:
        return
    after = replace(before, timelines=timelines)
    units = [roster.units[one.unit_id] for one in updates if one.unit_id in roster.units]
    crews = [s.period for unit in units for s in before.timelines.of(unit.id) if s.staffed]
    edges = [edge for crew in crews for edge in (crew.start, crew.end)]
    for watch in ahead.watches(roster):
        need, opened = watch.need, []
        if not any(need.capability in unit.capabilities for unit in units):
            continue
        for period in ahead.stretches(after, need, window, cuts=edges):
            start = period.start
            if any(_loses_crew(before, after, unit, start) for unit in units):
                lost = _lost(ahead.at_home(before, start), ahead.at_home(after, start), need)
                opened += ahead.by_area(lost, period, ())
        said = [ahead.gap_in_words(roster, gap) for gap in ahead.joined(opened)]
        if any(_loses_crew(before, after, unit, window.start) for unit in units):
            said = [*_while_others_are_out(before, after, need, window.start), *said]
        if said:
            rest = len(said) - _MOST_WARNINGS
            more = f"; and {rest} more" if rest > 0 else ""
            yield f"{watch.name} gap if you send this: {'; '.join(said[:_MOST_WARNINGS])}{more}."


def _lost(before: Situation, after: Situation, need: Need) -> list[Reach]:
    already = {reach.stations for reach in gaps(before, need)}
    return [reach for reach in gaps(after, need) if reach.stations not in already]


def _while_others_are_out(
    before: Situation, after: Situation, need: Need, now: datetime
) -> Iterator[str]:
    """Gaps that open at once only because of calls and move-ups, whose end nobody knows."""
    anyway = _lost(ahead.at_home(before, now), ahead.at_home(after, now), need)
    at_once = _lost(replace(before, now=now), replace(after, now=now), need)
    if boxes := sum(len(reach.boxes) for reach in at_once if reach not in anyway):
        yield f"{counted(boxes, 'box', 'boxes')} now, while other units are out"


def _loses_crew(before: Situation, after: Situation, unit: RosterUnit, instant: datetime) -> bool:
    was, will_be = (one.timelines.staffing(unit, instant) for one in (before, after))
    return was.state is State.STAFFED and (was.state, was.level) != (will_be.state, will_be.level)


def _after(update: Update, timelines: Timelines) -> Timelines:
    """As they would stand once it was saved."""
    unit_id = update.unit_id
    if isinstance(update, OutOfService):
        return replace(timelines, out_of_service={**timelines.out_of_service, unit_id: ""})
    if isinstance(update, Withdraw):
        left = tuple(span for span in timelines.of(unit_id) if span.report_id != update.report_id)
        return replace(timelines, spans={**timelines.spans, unit_id: left})
    if not isinstance(update, Staffed | NoCrew):
        return timelines
    spans, period = timelines.of(unit_id), update.period
    cut = {span.report_id for span in spans if span.staffed and span.period.overlaps(period)}
    kept = [
        replace(span, period=Period(span.period.start, min(span.period.end, period.start)))
        if span.report_id in cut
        else span
        for span in spans
    ]
    newest = max((span.report_id for span in spans), default=0) + 1
    new = Span(newest, unit_id, period, period.start, False, None, Crew())
    if isinstance(update, Staffed):
        new = replace(new, staffed=True, level_id=update.level_id, crew=update.crew)
    return replace(timelines, spans={**timelines.spans, unit_id: flatten([*kept, new])})
