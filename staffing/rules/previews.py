"""What some updates come to, in few enough words to read before and after sending them."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import datetime

from portal.wording import listed
from staffing.rules.periods import Period
from staffing.rules.roster import Roster
from staffing.rules.timeline import Timelines
from staffing.rules.updates import NoCrew, Settled, Update, cautions, describe, settle


@dataclass(frozen=True, slots=True)
class Preview:
    lines: tuple[str, ...] = ()
    cautions: tuple[str, ...] = ()


def preview(
    updates: Iterable[Update], timelines: Timelines, now: datetime, assumed: Sequence[str] = ()
) -> Preview:
    """Refuses what sending would refuse. `assumed` is what was taken from the typing."""
    settled = [settle(update, timelines, now) for update in updates]
    described = [(update, describe(update, timelines, now)) for update in settled]
    warnings = [caution for update in settled for caution in cautions(update, timelines, now)]
    return Preview(folded(described, timelines.roster, now), (*assumed, *warnings))


def folded(
    described: Iterable[tuple[Settled, str]], roster: Roster, now: datetime
) -> tuple[str, ...]:
    """Units with no crew come last, and share a sentence when their hours are the same."""
    lines = []
    without_crew: dict[Period, dict[str, str]] = defaultdict(dict)
    for update, sentence in described:
        if isinstance(update, NoCrew):
            title = roster.units[update.unit_id].title()
            without_crew[update.period.onward_from(now)][title] = sentence
        else:
            lines.append(sentence)
    for period, sentences in without_crew.items():
        if len(sentences) == 1:
            lines += sentences.values()
        else:
            lines.append(f"No crew for {listed(sentences)}, {roster.clock.spelled_out(period)}.")
    return tuple(lines)
