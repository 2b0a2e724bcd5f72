"""Sets of moments, each held as stretches that are in order and apart.

A stretch is a bare pair of UTC times, since a month holds too many to make a `Period` of each.
"""

from collections.abc import Iterable
from datetime import datetime, timedelta

Stretch = tuple[datetime, datetime]
Times = list[Stretch]


def joined(stretches: Iterable[Stretch]) -> Times:
    """The moments in any of these."""
    times: Times = []
    for start, end in sorted(stretches):
        if start >= end:
            continue
        if not times or times[-1][1] < start:
            times.append((start, end))
        elif times[-1][1] < end:
            times[-1] = (times[-1][0], end)
    return times


def during(times: Times, others: Times) -> Times:
    both, i, j = [], 0, 0
    while i < len(times) and j < len(others):
        (start, end), (other_start, other_end) = times[i], others[j]
        if start < other_end and other_start < end:
            both.append((max(start, other_start), min(end, other_end)))
        if end < other_end:
            i += 1
        else:
            j += 1
    return both


def without(times: Times, others: Times) -> Times:
    if not (times and others):
        return times
    starts = [times[0][0], *(end for _, end in others)]
    ends = [*(start for start, _ in others), times[-1][1]]
    return during(times, [(a, b) for a, b in zip(starts, ends, strict=True) if a < b])


def length(times: Times) -> timedelta:
    return sum((end - start for start, end in times), timedelta())
