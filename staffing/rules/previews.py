"""What some updates would come to, in few enough words to read before sending them."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import datetime

from portal.wording import listed
from staffing.rules.periods import Period
from staffing.rules.timeline import Timelines
from staffing.rules.updates import NoCrew, Update, cautions, describe, settle


@dataclass(frozen=True, slots=True)
class Preview:
    lines: tuple[str, ...] = ()
    cautions: tuple[str, ...] = ()


def preview(updates: Iterable[Update], timelines: Timelines, now: datetime) -> Preview:
    """Units with no crew for the same hours share a line. Refuses what sending would refuse."""
    roster = timelines.roster
    lines, warnings = [], []
    without_crew: dict[Period, list[str]] = defaultdict(list)
    for update in updates:
        settled = settle(update, timelines, now)
        warnings += cautions(settled, timelines, now)
        if isinstance(settled, NoCrew):
            title = roster.units[settled.unit_id].title()
            without_crew[settled.period.onward_from(now)].append(title)
        else:
            lines.append(describe(settled, timelines, now))
    for period, titles in without_crew.items():
        lines.append(f"No crew for {listed(titles)}, {roster.clock.spelled_out(period)}.")
    return Preview(tuple(lines), tuple(warnings))
