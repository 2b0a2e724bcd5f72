"""Who is alerted: the two ways to walk a due order."""

from collections.abc import Collection, Iterable, Iterator
from dataclasses import replace

from dispatchboard.calls.rules.events import ALERTS, Event, Kind
from dispatchboard.calls.rules.policy import CHIEF, Selection, Treatment, Walk
from dispatchboard.calls.rules.state import CallState, NeedState
from dispatchboard.rules.activity import Activity, Status
from dispatchboard.rules.availability import Need, Reason, Situation, UnitState
from dispatchboard.rules.ranking import Due, due_order
from portal.wording import counted, ordinal
from staffing.rules.roster import RosterUnit


def dispatched(state: UnitState, call_id: int) -> Activity:
    return Activity(Status.DISPATCHED, call_id, left_quarters=state.activity is not None)


def dispatch_event(state: UnitState, need: int | None, why: str) -> Event:
    level_id = state.level.id if state.level else None
    unit_id, station_id = state.unit.id, state.station_id
    return Event(Kind.DISPATCH, need, station_id, unit_id, state.title, level_id, None, True, why)


class Selector:
    """Chooses alerts for one or more of a call's needs, using no unit or crew twice."""

    def __init__(self, situation: Situation, call: CallState) -> None:
        self._situation, self._call = situation, call
        self._events: list[Event] = []
        self._sent: list[RosterUnit] = []
        # A toned station is expected to bring one vehicle, which cannot then meet a second need.
        self._in_mind = {
            alert.event.unit_id
            for need in call.live_needs
            for alert in need.silent
            if alert.event.kind is Kind.TONE and call.missing(need)
        }

    @property
    def events(self) -> list[Event]:
        """A station that is on the call, or has been told of it, gets no courtesy tone."""
        told = self._call.alerted_stations | {event.station_id for event in self._call.courtesies}
        told |= {e.station_id for e in self._events if e.kind in (Kind.DISPATCH, Kind.TONE)}
        events = []
        for event in self._events:
            if event.kind is Kind.COURTESY and event.station_id in told:
                event = replace(event, kind=Kind.PASSED_OVER)
            elif event.kind in ALERTS:
                told.add(event.station_id)
            events.append(event)
        return events

    def first_alert(self, need: NeedState) -> None:
        card = self._call.terms.card
        named = () if need.need.capability == CHIEF and card.number else card.dual
        self._walk(need, need.count, due_order(self._situation, card, need.need), named)

    def overrule(self, need: int, station_id: int, swap_for: RosterUnit | None) -> None:
        """The dispatcher dropped or swapped this alert, which changes what later needs can have."""
        for event in self._events:
            if (event.need, event.station_id) == (need, station_id):
                self._sent = [unit for unit in self._sent if unit.id != event.unit_id]
                self._in_mind.discard(event.unit_id)
        if swap_for:
            self._sent.append(swap_for)

    def add(self, need: NeedState, count: int) -> None:
        """Walk again over the stations that have not been alerted for this need.

        A station whose unit dropped out is tried again if it has another that is available.
        """
        asked = {alert.station_id for alert in need.alerts}
        standing = {alert.station_id for alert in need.alerts if not alert.withdrawn}
        standing |= {
            u.station_id for u in self._call.units.values() if u.fills and u.need == need.number
        }
        order = (
            due
            for due in due_order(self._situation, self._call.terms.card, need.need)
            if due.station.id not in standing
            and (due.station.id not in asked or self._free(due, need.need))
        )
        self._walk(need, count, order, ())

    def _walk(
        self, need: NeedState, count: int, order: Iterable[Due], named: Collection[int]
    ) -> None:
        selection = self._call.terms.policy.selection_for(need.need.capability)
        in_order = selection.walk is Walk.IN_ORDER or not self._call.terms.card.number
        if named:
            order = list(order)
            why = "dual response" if self._call.terms.card.number else "asked for"
            for due in (due for due in order if due.station.id in named):
                count -= self._alert(need, due, why, tone_counts=in_order)
        for place, due in _places(order):
            if count <= 0:
                return
            if due.station.id in named:
                continue
            why = f"{ordinal(due.place)} due" if due.place else ""
            if in_order or self._free(due, need.need):
                count -= self._alert(need, due, why, tone_counts=True)
            else:
                self._pass_over(need, due, why, selection, within_depth=place <= selection.depth)
        if count > 0:
            note = f"the due order ran out {counted(count, 'unit')} short"
            self._events.append(Event(Kind.UNFILLED, need.number, label=need.name, note=note))

    def _alert(self, need: NeedState, due: Due, why: str, *, tone_counts: bool) -> bool:
        """Dispatch the station's unit, or else tone it. True if that stands for one unit."""
        if free := self._free(due, need.need):
            self._sent.append(free[0].unit)
            reason = f"{why}, {due.station.name}; available"
            self._events.append(dispatch_event(free[0], need.number, reason))
            return True
        return self._tell(Kind.TONE, need, due, why, counts=tone_counts) and tone_counts

    def _pass_over(
        self, need: NeedState, due: Due, why: str, selection: Selection, *, within_depth: bool
    ) -> None:
        treatment = selection.committed if self._is_committed(due) else selection.unstaffed
        if not (within_depth and due.candidates) or treatment is Treatment.NOTHING:
            self._tell(Kind.PASSED_OVER, need, due, why)
        else:
            self._tell(Kind(treatment), need, due, why)

    def _tell(self, kind: Kind, need: NeedState, due: Due, why: str, counts: bool = False) -> bool:
        note = "; ".join(filter(None, (why, self._why_not(due, need.need))))
        vehicle = self._vehicle(due) if kind is Kind.TONE else None
        if vehicle:
            self._in_mind.add(vehicle)
        elif kind is Kind.TONE:
            kind, counts = Kind.PASSED_OVER, False
            note += "; nothing in quarters to tone for" if due.candidates else ""
        station = due.station
        self._events.append(
            Event(kind, need.number, station.id, vehicle, station.name, counts=counts, note=note)
        )
        return vehicle is not None

    def _vehicle(self, due: Due) -> int | None:
        """The vehicle that a tone is for: the least versatile, to leave a quint for the ladder."""
        spoken_for = self._in_mind | {unit.id for unit in self._sent} | self._call.units.keys()
        units = [one.state.unit for one in due.candidates if one.state.can_be_toned_for]
        spare = [unit for unit in units if unit.id not in spoken_for]
        return min(spare, key=lambda unit: len(unit.capabilities)).id if spare else None

    def _free(self, due: Due, need: Need) -> list[UnitState]:
        return [state for state in due.available if not self._reason(state, need)]

    def _reason(self, state: UnitState, need: Need) -> str:
        """Why this unit cannot go, counting what has just been chosen. Empty if it can."""
        unit = state.unit
        if unit in self._sent:
            return "already sent"
        if earlier := self._call.units.get(unit.id):
            return "already on this call" if earlier.is_on_call else earlier.status
        if reason := state.reason_for(need):
            return reason
        if unit.shared_crew_id and not self._situation.is_away(unit):
            away = {*self._situation.partners_away(unit), *self._partners_sent(unit)}
            crews = self._situation.timelines.crews(unit.shared_crew_id, self._situation.now)
            if len(away) >= crews:
                return Reason.SHARED_CREW_OUT
        return ""

    def _partners_sent(self, unit: RosterUnit) -> list[RosterUnit]:
        crew = unit.shared_crew_id
        return [one for one in self._sent if crew and one.shared_crew_id == crew]

    def _is_committed(self, due: Due) -> bool:
        """One of its units for this need, or the crew that it shares, is on a call."""
        activities = self._situation.activities
        return any(
            one in self._sent or (one.id in activities and activities[one.id].is_committed)
            for unit in (candidate.state.unit for candidate in due.candidates)
            for one in (unit, *self._situation.partners_away(unit), *self._partners_sent(unit))
        )

    def _why_not(self, due: Due, need: Need) -> str:
        if not due.candidates:
            return f"{Reason.NO_ROSTER}: phone {due.station.phone or 'them'}"
        signs: dict[str, list[str]] = {}
        for one in due.candidates:
            moved = one.reason is Reason.COVERING
            reason = "covering another station" if moved else self._reason(one.state, need)
            signs.setdefault(reason, []).append(one.state.unit.call_sign)
        return "; ".join(f"{', '.join(units)} {reason}" for reason, units in signs.items())


def _places(order: Iterable[Due]) -> Iterator[tuple[int, Due]]:
    """Number the stations of this walk. One with no roster takes no place."""
    place = 0
    for due in order:
        place += bool(due.candidates)
        yield place, due
