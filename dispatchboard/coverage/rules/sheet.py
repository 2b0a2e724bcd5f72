"""The shift sheet: what a dispatcher needs on paper, a line for each station."""

from collections import defaultdict
from dataclasses import dataclass

from dispatchboard.coverage.rules.ahead import watches
from dispatchboard.rules.availability import Need, Situation, UnitState
from dispatchboard.rules.ranking import due_order
from dispatchboard.rules.run_cards import RunCard, box_for_station
from staffing.rules.roster import RosterStation
from staffing.rules.timeline import State

_LISTED = 3


@dataclass(frozen=True, slots=True)
class SheetLine:
    station: RosterStation
    staffed: list[str]
    unstaffed: list[str]
    box: str  # the one whose order is shown, if the station is first due anywhere
    next_due: list[list[str]]  # for each watched need


def sheet_lines(situation: Situation) -> list[SheetLine]:
    roster, cards = situation.roster, situation.cards
    lines = []
    for station in roster.stations.values():
        states = [situation.units[unit.id] for unit in roster.units_at(station.id)]
        card = box_for_station(cards, station).card if station.id in cards.by_first_due else None
        if states or card:
            due = [_next_due(situation, card, one.need) if card else [] for one in watches(roster)]
            if not states:  # a neighbour, which its own line already says to phone
                due = [[one for one in its if one != _phone(station)] for its in due]
            staffed = [_crew(situation, state) for state in states if state.reason is None]
            number = card.number if card else ""
            lines.append(SheetLine(station, staffed, _unstaffed(situation, states), number, due))
    return lines


def _phone(station: RosterStation) -> str:
    return f"phone {station.code}"


def _crew(situation: Situation, state: UnitState) -> str:
    level = f" {state.level.spellings[0]}" if state.level else ""
    shared = "*" if state.unit.shared_crew_id else ""
    return f"{state.unit.call_sign}{shared}{level}{_until(situation, state)}"


def _until(situation: Situation, state: UnitState) -> str:
    clock, until = situation.roster.clock, state.staffing.until
    is_early = until and until < clock.shift_at(situation.now).period.end
    # In brackets and unbroken, since a time alone looks like a call sign.
    return f" (to\N{NO-BREAK SPACE}{clock.hhmm(until)})" if until and is_early else ""


def _unstaffed(situation: Situation, states: list[UnitState]) -> list[str]:
    """Crews that come on later in the shift by name, and the rest by count."""
    clock = situation.roster.clock
    shift = clock.shift_at(situation.now).period
    later, rest = [], defaultdict(list)
    for state in states:
        if (starts := state.staffing.next_crew) and starts in shift:
            later.append(f"{state.unit.call_sign} from {clock.hhmm(starts)}")
        elif state.staffing.state is not State.STAFFED:
            rest[state.staffing.state].append(state.unit.call_sign)
    return later + [
        f"{signs[0] if len(signs) == 1 else f'{len(signs)} units'} {why}"
        for why, signs in rest.items()
    ]


def _next_due(situation: Situation, card: RunCard, need: Need) -> list[str]:
    """The first few units, and the first neighbour that is due ahead of them all."""
    units: list[str] = []
    neighbours = []
    for due in due_order(situation, card, need):
        if not due.candidates and not units:
            neighbours.append(_phone(due.station))
        units += [state.unit.call_sign + _until(situation, state) for state in due.available]
        if len(units) >= _LISTED:
            break
    return [*neighbours[:1], *(units or ["none staffed"])][:_LISTED]
