"""A period's figures, each from the roster and the run cards as they then stood."""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from datetime import datetime, timedelta

from django.db.models import Count

from dispatchboard.calls.queries.undone import undone
from dispatchboard.coverage.rules.ahead import watches
from dispatchboard.history.queries import HeldSetup, setups_between
from dispatchboard.models import CallEvent
from dispatchboard.reports.queries.doings import load_doings
from dispatchboard.reports.rules.answers import READ, Heard, answers
from dispatchboard.reports.rules.figures import Figures, Report
from dispatchboard.reports.rules.hours import Hours
from portal.accounts.actor import Actor
from portal.accounts.roles import Can
from staffing.models import Agency, County, ShiftRecord
from staffing.queries.agencies import agencies_open_to
from staffing.rules.periods import Period
from staffing.rules.roster import Roster


def agencies_shown_to(reader: Actor, roster: Roster) -> dict[int, str]:
    """Whoever sees the board sees them all, even retired ones, which still have a past."""
    if reader.can(Can.SEE_BOARD):
        return dict(Agency.objects.order_by("name").values_list("id", "name"))
    return {agency.id: agency.name for agency in agencies_open_to(reader, roster)}


def on_time_threshold() -> timedelta:
    return timedelta(seconds=County.objects.values_list("on_time_seconds", flat=True).get())


def load_report(period: Period, names: Mapping[int, str], now: datetime) -> Report:
    figures = defaultdict(lambda: Figures(""), {pk: Figures(names[pk], pk) for pk in names})
    shifts = ShiftRecord.objects.filter(
        expected=True, starts__gte=period.start, starts__lt=period.end
    )
    for agency_id, outcome, n in shifts.values_list("agency_id", "outcome").annotate(Count("id")):
        figures[agency_id].shifts[outcome] = n

    setups, threshold = list(setups_between(period)), on_time_threshold()
    for _, call, roster in calls_under(setups):
        for answer in answers(call, roster, threshold, now):
            figures[answer.agency_id].answers.append(answer)

    doings = load_doings(period)
    # A level that was renamed is still one level, and goes by its last name.
    level_names = {pk: one.name for setup in setups for pk, one in setup.roster.levels.items()}
    needs: dict[str, None] = {}
    for setup in setups:
        hours = Hours(setup.period, setup.roster, setup.cards, doings)
        for agency_id, level, day, night in hours.staffed(level_names):
            figures[agency_id].add_staffed(level, day, night)
        for watch in watches(setup.roster):
            lowest = watch.need.lowest
            name = f"{level_names[lowest.id]} level" if lowest else watch.name
            needs[name] = None
            for agency_id, times in hours.gaps(watch.need).items():
                figures[agency_id].add_gaps(name, times)

    staffed = {level for pk in names for level in figures[pk].by_day}
    ranked = [*level_names.values(), *sorted(staffed)]
    levels = [level for level in dict.fromkeys(ranked) if level in staffed]
    return Report({pk: figures[pk] for pk in names}, tuple(levels), tuple(needs))


def calls_under(setups: Sequence[HeldSetup]) -> Iterator[tuple[int, list[Heard], Roster]]:
    """Each call that opened under these set-ups: its number, its events and its roster."""
    if not setups:
        return
    starts = [setup.period.start for setup in setups]
    events = CallEvent.objects.filter(
        ~undone(),
        call__opened_at__gte=starts[0],
        call__opened_at__lt=setups[-1].period.end,
        kind__in=READ,
    ).order_by("call__opened_at", "id")
    calls = defaultdict(list)
    for row in events.values_list(
        "call_id", "entry__made_at", "kind", "need", "station_id", "unit_id", "number"
    ):
        calls[row[0]].append(Heard._make(row[1:]))
    for call_id, call in calls.items():
        yield call_id, call, setups[bisect_right(starts, call[0].at) - 1].roster
