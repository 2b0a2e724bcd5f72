"""Whether an update tells the ECC anything that it does not already know."""

from collections.abc import Iterable
from datetime import datetime

from staffing.rules.timeline import Span, Timelines
from staffing.rules.updates import (
    BackInService,
    EndStaffing,
    NoCrew,
    OutOfService,
    ReliefCrew,
    Settled,
    Staffed,
    Update,
    Withdraw,
)


def is_repeat(update: Update, timelines: Timelines, now: datetime) -> bool:
    """Saving it would leave the unit's timeline just as it is. Confirming a schedule does not."""
    match update:
        case Staffed() | NoCrew():
            spans = _spans_saying(update, timelines, now)
            return bool(spans) and not any(span.scheduled for span in spans)
        case EndStaffing():
            span = timelines.span_at(update.unit_id, now)
            return span is not None and not span.staffed
        case OutOfService():
            return update.unit_id in timelines.out_of_service
        case BackInService():
            return update.unit_id not in timelines.out_of_service
        case ReliefCrew():
            unit = timelines.roster.units.get(update.unit_id)
            own = [r for r in timelines.reliefs if unit and r.shared_crew_id == unit.shared_crew_id]
            left = update.period.onward_from(now)
            return bool(own) and (own[-1].crews, own[-1].period.onward_from(now)) == (
                update.crews,
                left,
            )
    return False


def without_repeats(updates: Iterable[Update], timelines: Timelines, now: datetime) -> list[Update]:
    """Once a unit has one update that is new, its later ones are kept: they build on it."""
    kept: list[Update] = []
    for update in updates:
        if any(one.unit_id == update.unit_id for one in kept) or not is_repeat(
            update, timelines, now
        ):
            kept.append(update)
    return kept


def is_mid_shift_change(update: Settled, timelines: Timelines, now: datetime) -> bool:
    """It alters the shift that is under way, so a dispatcher has to see it."""
    confirms = isinstance(update, Staffed) and _spans_saying(update, timelines, now)
    if confirms or is_repeat(update, timelines, now):
        return False
    shift_end = timelines.roster.clock.shift_at(now).period.end
    match update:
        case Staffed() | NoCrew() | ReliefCrew():
            return update.period.start < shift_end
        case Withdraw():
            own = (s for s in timelines.of(update.unit_id) if s.report_id == update.report_id)
            return any(span.period.start < shift_end for span in own)
    return True


def rest_of_shift(timelines: Timelines, unit_id: int, now: datetime) -> list[Staffed]:
    """A unit's crews from now to the end of the shift, whoever reported them."""
    rest = timelines.roster.clock.shift_at(now).period.onward_from(now)
    return [
        Staffed(unit_id, span.period.within(rest), span.level_id, span.crew)
        for span in timelines.of(unit_id)
        if span.staffed and span.period.overlaps(rest)
    ]


def _spans_saying(update: Staffed | NoCrew, timelines: Timelines, now: datetime) -> list[Span]:
    """The spans that already say this for the whole period, or none if they do not."""
    period = update.period.onward_from(now)
    spans = [span for span in timelines.of(update.unit_id) if span.period.overlaps(period)]
    reached = period.start
    for span in spans:
        if isinstance(update, Staffed):
            agrees = span.staffed and (span.level_id, span.crew) == (update.level_id, update.crew)
            agrees &= span.period.end <= period.end  # or this would cut it short
        else:
            agrees = not span.staffed
        if not agrees or span.period.start > reached:
            return []
        reached = span.period.end
    return spans if reached >= period.end else []
