"""The notice that lists a coming shift's gaps."""

from datetime import datetime, timedelta

from dispatchboard.coverage.rules.ahead import gap_in_words, gaps_ahead, watches
from dispatchboard.rules.availability import Situation
from portal.wording import counted
from staffing.rules.shifts import CountyClock, Shift

MINUTES_BEFORE = 30
_MOST_LINES = 8  # for each need, so that the whole of it suits a phone


def shift_to_tell_of(clock: CountyClock, now: datetime) -> Shift | None:
    """Nothing is remembered, so a job that comes back after the shift began sends nothing."""
    shift = clock.shift_after(clock.shift_at(now))
    return shift if shift.period.start - now <= timedelta(minutes=MINUTES_BEFORE) else None


def gap_notice(situation: Situation, shift: Shift) -> tuple[str, str]:
    """Its subject and its body."""
    roster, clock = situation.roster, situation.roster.clock
    parts = [f"{clock.spelled_out(shift.period)}, as reported by {clock.hhmm(situation.now)}."]
    total = 0
    for watch in watches(roster):
        found = sorted(gaps_ahead(situation, watch.need, shift.period), key=lambda g: g.unreported)
        total += len(found)
        lines = [
            f"- {gap_in_words(roster, gap)}{' (not reported yet)' if gap.unreported else ''}"
            for gap in found[:_MOST_LINES]
        ]
        if rest := found[_MOST_LINES:]:
            lines.append(f"- and {len(rest)} more, on the coverage page")
        parts.append("\n".join([f"{watch.name}:{'' if found else ' no gaps.'}", *lines]))
    count = counted(total, "gap") if total else "No gaps"
    return f"{count} in the coming {shift.name.lower()} shift", "\n\n".join(parts)
