"""Checks of the run cards against the roster."""

from collections import defaultdict
from collections.abc import Iterator

from dispatchboard.rules.run_cards import RunCard, RunCards
from dispatchboard.setup.checks.rules.findings import Finding, Group, Named, Thing, count_of
from portal.wording import counted
from staffing.rules.roster import TRANSPORT, Roster, RosterCapability


def check_boxes(roster: Roster, cards: RunCards) -> Iterator[Finding]:
    if not cards.boxes:
        yield Finding(
            "There are no boxes",
            "Without run cards, the board cannot say who is next due.",
            "Import your run cards, or add the boxes one by one.",
            Thing.BOX,
        )
    elif roster.units:
        for code in (TRANSPORT, "engine"):
            if capability := roster.capabilities.get(code):
                yield from _without(capability, roster, cards)
        yield from _stations_in_no_box(roster, cards)
        yield from _first_due_with_no_roster(roster, cards)


def _named(card: RunCard) -> Named:
    return Named(Thing.BOX, card.id, card.number)


def _without(capability: RosterCapability, roster: Roster, cards: RunCards) -> Iterator[Finding]:
    housing = {u.station_id for u in roster.units.values() if capability.code in u.capabilities}
    boxes = [c for c in cards.boxes.values() if housing.isdisjoint(c.order_for(capability))]
    if boxes:
        name = capability.name.lower()
        yield Finding(
            f"{counted(len(boxes), 'box has', 'boxes have')} no {name} due",
            f"A call there finds no {name} unit to send, however many are staffed.",
            "Add a station that houses one. Where a box keeps a separate order, add it to that.",
            Thing.BOX,
            (Group(tuple(map(_named, boxes))),),
        )


def _stations_in_no_box(roster: Roster, cards: RunCards) -> Iterator[Finding]:
    due = set().union(*(order for card in cards.boxes.values() for order in card.orders.values()))
    stations = tuple(
        Named(Thing.STATION, station.id, station.name)
        for station in roster.stations.values()
        if station.id not in due and (station.agency_id or roster.units_at(station.id))
    )
    if stations:
        yield Finding(
            f"{counted(len(stations), 'station is', 'stations are')} in no box",
            "Units there are never next due, even for a call next door.",
            "Put each into its boxes with “Change a station”. If the run cards write it under "
            "another code, replace that one with it.",
            Thing.BOX,
            (Group(stations),),
        )


def _first_due_with_no_roster(roster: Roster, cards: RunCards) -> Iterator[Finding]:
    boxes: dict[int, dict[Named, None]] = defaultdict(dict)
    for card in cards.boxes.values():
        for order in card.orders.values():
            # A retired station is passed over, as it is on the board.
            first = next((one for one in order if one in roster.stations), None)
            if first is not None and not roster.units_at(first):
                boxes[first][_named(card)] = None
    groups = [
        Group(
            tuple(boxes[station.id]),
            "has no units here" if station.phone else "has no units here, and no phone number",
            Named(Thing.STATION, station.id, station.name),
        )
        for station in roster.stations.values()
        if station.id in boxes
    ]
    if groups:
        yield Finding(
            f"{counted(count_of(groups), 'box has', 'boxes have')} a first due with no roster",
            "The board cannot tell whether that station has a crew. The dispatcher must phone it "
            "in mid-call.",
            "If the station is yours, add its units. If it is another county's, this is expected: "
            "see that it has a phone number.",
            Thing.STATION,
            tuple(sorted(groups, key=lambda group: -len(group.things))),
            is_serious=False,
        )
