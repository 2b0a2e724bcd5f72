"""Tell a feed's resend from its news.

A feed is judged against what it last sent itself, not against the board. Otherwise its next resend
would undo whatever a dispatcher had just heard on the radio.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import datetime

from staffing.rules.periods import Period
from staffing.rules.shifts import CountyClock
from staffing.rules.updates import BackInService, NoCrew, OutOfService, Staffed, Update

_ENDED = "ended"


@dataclass(frozen=True, slots=True)
class Item:
    """One report in a feed's batch."""

    update: Update
    hours: str = ""  # as typed, if no date came with them
    override: bool = False  # it is meant anew, even if the feed has said it before


@dataclass(frozen=True, slots=True)
class Said:
    """An item, boiled down for comparing."""

    unit_id: int
    words: str
    period: Period | None  # None for out of service and back, which last until unsaid
    hours: str = ""
    submission_id: int | None = field(default=None, compare=False)

    def touches(self, other: "Said", now: datetime) -> bool:
        if self.unit_id != other.unit_id:
            return False
        if self.period is None or other.period is None:
            return self.period is other.period
        return self.period.onward_from(now).overlaps(other.period)

    def is_same_as(self, other: "Said", now: datetime) -> bool:
        """From now on, since a feed may give the present moment as each start."""
        if self.words != other.words or not self.touches(other, now):
            return False
        if self.period is None or other.period is None or self.words == _ENDED:
            return True
        return self.period.onward_from(now) == other.period.onward_from(now)


def said_by(item: Item, settled: Update) -> Said:
    """`settled` is what the item comes to, which gives an early end its period."""
    update = item.update
    period = settled.period if isinstance(settled, Staffed | NoCrew) else None
    match update:
        case Staffed(level_id=level_id, crew=crew):
            words = f"staffed {level_id} {crew.total} {crew.paramedics} {crew.emts}"
        case NoCrew():
            words = "no crew"
        case OutOfService():
            words = f"out of service {update.reason}"
        case BackInService():
            words = "in service"
        case _:
            words = _ENDED
    return Said(update.unit_id, words, period, item.hours)


def has_rolled_over(said: Said, earlier: Sequence[Said], clock: CountyClock, now: datetime) -> bool:
    """Typed hours that have run out would read as tomorrow's, and staff a unit that nobody has."""
    alike = (one for one in earlier if (one.unit_id, one.hours) == (said.unit_id, said.hours))
    last = max((one.period for one in alike if one.period), default=None)
    if not (said.hours and said.period and last and last.end <= now):
        return False
    # Hours with no start, such as "until 1800", are taken to last as long as they did before.
    return said.period.end - last.length - now > clock.lead


def resends(
    batch: Sequence[tuple[Item, Said]], earlier: Sequence[Said], now: datetime
) -> list[Said | None]:
    """For each item, the earlier one that it only repeats. Both lists are oldest first."""
    found: list[Said | None] = []
    news: list[Said] = []
    for place, (item, said) in enumerate(batch):
        near = [one for one in earlier if one.touches(said, now)]
        same = [n for n, one in enumerate(near) if one.is_same_as(said, now)]
        is_resend = (
            bool(same)
            and not item.override
            # News earlier in this batch has just been laid over it.
            and not any(one.touches(said, now) for one in news)
            # What the feed laid over it last time must still be there, or it has been taken back.
            and all(
                any(cover.is_same_as(later, now) for _, later in batch[place + 1 :])
                for cover in near[same[-1] + 1 :]
            )
        )
        found.append(near[same[-1]] if is_resend else None)
        if not is_resend:
            news.append(said)
    return found
