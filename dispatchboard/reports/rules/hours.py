"""Staffed hours and hours of gap: the board's rules of availability, over stretches of time."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import timedelta
from functools import cached_property, reduce

from dispatchboard.coverage.rules.gaps import reaches
from dispatchboard.reports.rules.stretches import Stretch, Times, during, joined, length, without
from dispatchboard.rules.availability import Need
from dispatchboard.rules.run_cards import RunCards
from staffing.rules.crews import Crew, shortfall
from staffing.rules.periods import Period
from staffing.rules.roster import Roster, RosterLevel, RosterUnit
from staffing.rules.shifts import CountyClock
from staffing.rules.timeline import Relief


@dataclass(frozen=True, slots=True)
class Doings:
    """What the units did. Each mapping is by unit."""

    staffed: Mapping[int, Mapping[tuple[int | None, Crew], Times]]  # by level and crew
    out_of_service: Mapping[int, Times]
    committed: Mapping[int, Times]
    returning: Mapping[int, Times]  # clear, but not yet in quarters
    covering: Mapping[int, Mapping[int, Times]]  # by the station covered
    reliefs: Sequence[Relief]  # oldest first


@dataclass(frozen=True, eq=False)
class Hours:
    """A period in which the roster and the run cards did not change."""

    period: Period
    roster: Roster
    cards: RunCards
    doings: Doings

    def staffed(
        self, level_names: Mapping[int, str]
    ) -> Iterator[tuple[int, str, timedelta, timedelta]]:
        """For each unit and level: the agency, the level or else the type, then day and night."""
        days = _days(self.roster.clock, self.period)
        for unit, level, times in self._crewed:
            by_day = length(during(times, days))
            name = level_names[level.id] if level else unit.type_name
            yield unit.agency_id, name, by_day, length(times) - by_day

    def gaps(self, need: Need) -> dict[int, Times]:
        """When any box in each agency's first-due area had a gap."""
        empty = self._empty_stations(need)
        found: dict[int, list[Stretch]] = defaultdict(list)
        for reach in reaches(self.roster, self.cards, need.capability):
            if reach.first_due is None:
                continue
            gap = reduce(during, (empty[pk] for pk in reach.stations if pk in empty), self._whole)
            housed = self.roster.units_at(reach.first_due)
            for agency_id in {u.agency_id for u in housed if need.capability in u.capabilities}:
                found[agency_id] += gap
        return {agency_id: joined(gaps) for agency_id, gaps in found.items()}

    @property
    def _whole(self) -> Times:
        return [(self.period.start, self.period.end)]

    @cached_property
    def _crewed(self) -> list[tuple[RosterUnit, RosterLevel | None, Times]]:
        """When each unit was in service with its minimum crew, at each level."""
        crewed = []
        for unit in self.roster.units.values():
            in_service = without(self._whole, self.doings.out_of_service.get(unit.id, []))
            for (level_id, crew), times in self.doings.staffed.get(unit.id, {}).items():
                level = self.roster.level(level_id)
                if not shortfall(unit, level, crew) and (held := during(times, in_service)):
                    crewed.append((unit, level, held))
        return crewed

    def _empty_stations(self, need: Need) -> dict[int, Times]:
        """When each station had nothing to send. One that is left out never had anything."""
        ready: dict[int, list[Stretch]] = defaultdict(list)
        for unit, level, crewed in self._crewed:
            if need.capability in unit.capabilities and need.is_met_by(level):
                free = without(crewed, self.doings.committed.get(unit.id, []))
                if unit.shared_crew_id:
                    out = self._all_crews_out[unit.shared_crew_id]
                    free = without(free, without(out, self._away(unit)))
                for station_id, there in self.doings.covering.get(unit.id, {}).items():
                    ready[station_id] += during(free, there)
                    free = without(free, there)
                ready[unit.station_id] += free
        return {pk: without(self._whole, joined(times)) for pk, times in ready.items()}

    def _away(self, unit: RosterUnit) -> Times:
        doings = self.doings
        ways = [doings.committed.get(unit.id, []), doings.returning.get(unit.id, [])]
        ways += doings.covering.get(unit.id, {}).values()
        return during(joined(stretch for way in ways for stretch in way), self._whole)

    @cached_property
    def _all_crews_out(self) -> dict[int, Times]:
        return {pk: self._crews_out(pk, usual) for pk, usual in self.roster.shared_crews.items()}

    def _crews_out(self, shared_crew_id: int, usual: int) -> Times:
        at_least = [self._whole]  # when at least 0, 1, 2... of its units were away
        for away in map(self._away, self.roster.units_sharing(shared_crew_id)):
            one_more = [[], *(during(times, away) for times in at_least)]
            at_least = [joined(a + b) for a, b in zip([*at_least, []], one_more, strict=True)]
        out = at_least[usual] if usual < len(at_least) else []
        for relief in self.doings.reliefs:
            if relief.shared_crew_id == shared_crew_id:
                held = [(relief.period.start, relief.period.end)]
                instead = at_least[relief.crews] if relief.crews < len(at_least) else []
                out = joined(without(out, held) + during(instead, held))
        return out


def _days(clock: CountyClock, period: Period) -> Times:
    """The day shifts. A county with one 24-hour shift has none, so it gets the usual hours."""
    if len(clock.shift_starts) == 1:
        clock = CountyClock(clock.zone)
    days, shift = [], clock.shift_at(period.start)
    while shift.period.start < period.end:
        if shift.name == "Day":
            days.append((shift.period.start, shift.period.end))
        shift = clock.shift_after(shift)
    return days
