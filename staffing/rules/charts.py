"""A unit's timeline as bars, and the same in words. Places are percentages of the width."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from datetime import datetime

from portal.wording import counted
from staffing.rules.periods import DAY, Period
from staffing.rules.roster import RosterUnit
from staffing.rules.shifts import Shift
from staffing.rules.timeline import Span, State, Timelines, UnitStaffing

_LETTER_WIDTH = 2.4  # percent of a phone's width


@dataclass(frozen=True, slots=True)
class Bar:
    left: float
    width: float
    state: State
    label: str  # empty if it would not fit


@dataclass(frozen=True, slots=True)
class Tick:
    left: float
    label: str


@dataclass(frozen=True, slots=True)
class UnitChart:
    staffing: UnitStaffing
    bars: tuple[Bar, ...]
    words: tuple[str, ...]  # all that is still to come, even beyond the bars
    unavailable: str  # why it cannot be sent now, whatever its staffing


@dataclass(frozen=True, slots=True)
class Chart:
    ticks: tuple[Tick, ...]
    now: float | None
    units: tuple[UnitChart, ...]


def chart(
    timelines: Timelines,
    units: tuple[RosterUnit, ...],
    shift: Shift,
    now: datetime,
    unavailable: Mapping[int, str],
) -> Chart:
    """Two shifts that include this one: from the present shift if that reaches it."""
    clock = timelines.roster.clock
    first = clock.shift_at(now)
    if shift.period.start > first.period.end:
        first = shift
    window = Period(first.period.start, clock.shift_after(first).period.end)
    ticks = tuple(
        Tick(_place(instant, window), f"{instant.astimezone(clock.zone):%a %H%M}")
        for instant in (window.start, first.period.end, window.end)
    )
    rows = tuple(
        UnitChart(
            timelines.staffing(unit, now),
            _bars(timelines, unit, window, now),
            _words(timelines, unit, now),
            unavailable.get(unit.id, ""),
        )
        for unit in units
    )
    return Chart(ticks, _place(now, window) if now in window else None, rows)


def span_in_words(timelines: Timelines, span: Span, now: datetime) -> str:
    """`Medic until 0600`, `No crew Wed 13 Jan from 0600 to 1800`."""
    clock = timelines.roster.clock
    crew = f" ({span.crew})" if span.crew else ""
    when = clock.spelled_out(span.period)
    reaches_horizon = span.period.end - now > timelines.roster.furthest_ahead
    if span.scheduled and reaches_horizon and span.period.length > 2 * DAY:
        # Its reports stop only where the job has got to.
        when = "and ongoing" if now in span.period else f"from {clock.dated(span.period.start)} on"
    elif now in span.period:
        when = f"until {clock.brief(span.period.end, now)}"
    scheduled = ", scheduled" if span.scheduled else ""
    return f"{span_label(timelines, span)}{crew}{scheduled} {when}"


def span_label(timelines: Timelines, span: Span) -> str:
    state = _state(timelines, span)
    level = timelines.roster.level(span.level_id)
    return level.name if level and state is State.STAFFED else state.capitalize()


def _state(timelines: Timelines, span: Span) -> State:
    if not span.staffed:
        return State.NO_CREW
    return State.UNDERSTAFFED if timelines.shortfall(span) else State.STAFFED


def _place(instant: datetime, window: Period) -> float:
    return round(100 * (instant - window.start) / window.length, 2)


def _bars(timelines: Timelines, unit: RosterUnit, window: Period, now: datetime) -> tuple[Bar, ...]:
    pieces = [
        (span.period, _state(timelines, span), span_label(timelines, span))
        for span in timelines.of(unit.id)
    ]
    if unit.id in timelines.out_of_service:
        pieces = [(Period(p.start, min(p.end, now)), state, label) for p, state, label in pieces]
        pieces.append((Period(now, window.end), State.OUT_OF_SERVICE, "Out of service"))
    bars = []
    for period, state, label in pieces:
        if not (shown := period.within(window)).is_empty:
            left = _place(shown.start, window)
            width = round(_place(shown.end, window) - left, 2)
            fits = width >= (len(label) + 1) * _LETTER_WIDTH
            bars.append(Bar(left, width, state, label if fits else ""))
    return tuple(bars)


def _in_runs(spans: Iterable[Span]) -> list[Span]:
    """A round-the-clock schedule is a report for each shift, and reads better as one."""
    runs: list[Span] = []
    for span in spans:
        last = runs[-1] if runs and runs[-1].period.end == span.period.start else None
        if (
            last
            and last.scheduled
            and span.scheduled
            and (last.level_id, last.crew) == (span.level_id, span.crew)
        ):
            runs[-1] = replace(last, period=Period(last.period.start, span.period.end))
        else:
            runs.append(span)
    return runs


def _words(timelines: Timelines, unit: RosterUnit, now: datetime) -> tuple[str, ...]:
    clock = timelines.roster.clock
    spans = _in_runs(span for span in timelines.of(unit.id) if span.period.end > now)
    return (
        *(span_in_words(timelines, span, now) for span in spans),
        *(
            f"{counted(relief.crews, 'crew')} {clock.spelled_out(relief.period)}"
            for relief in timelines.reliefs
            if relief.shared_crew_id == unit.shared_crew_id and relief.period.end > now
        ),
    )
