"""The county's boxes and their due orders, as plain data."""

import difflib
from collections import Counter, defaultdict
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

from portal.refusals import Refused
from portal.wording import counted, listed
from staffing.rules.roster import Roster, RosterCapability, RosterStation, name_key

MAIN = "main"


@dataclass(frozen=True, slots=True)
class RunCard:
    id: int
    number: str
    name: str
    orders: Mapping[str, tuple[int, ...]]  # station ids; MAIN, and any separate orders
    dual: tuple[int, ...] = ()  # the two stations of a dual response box

    def order_for(self, capability: RosterCapability) -> tuple[int, ...]:
        return self.orders.get(capability.due_order) or self.orders.get(MAIN, ())


@dataclass(frozen=True, eq=False)
class RunCards:
    boxes: Mapping[int, RunCard]  # in number order

    @cached_property
    def by_number(self) -> Mapping[str, RunCard]:
        return {name_key(card.number): card for card in self.boxes.values()}

    @cached_property
    def by_short_number(self) -> Mapping[str, list[RunCard]]:
        """Without leading zeros, which people leave off."""
        cards = defaultdict(list)
        for key, card in self.by_number.items():
            cards[key.lstrip("0")].append(card)
        return dict(cards)

    @cached_property
    def by_first_due(self) -> Mapping[int, list[RunCard]]:
        cards = defaultdict(list)
        for card in self.boxes.values():
            for first in {order[0] for order in card.orders.values() if order}:
                cards[first].append(card)
        return dict(cards)


@dataclass(frozen=True, slots=True)
class FoundBox:
    card: RunCard
    note: str = ""  # how the text led here, when that is not obvious


def find_box(cards: RunCards, roster: Roster, typed: str) -> FoundBox:
    """The box with this number or, failing that, the one that stands for this station's area."""
    key = name_key(typed)
    number = key if key in cards.by_number else key.removeprefix("box")
    station = roster.station_named(typed) or roster.station_named(key.removeprefix("station"))
    if card := cards.by_number.get(number):
        also = f"For the station, type “station {station.code}”." if station else ""
        return FoundBox(card, also)
    if station:
        return box_for_station(cards, station)
    match cards.by_short_number.get(number.lstrip("0"), []):
        case [card]:
            return FoundBox(card, f"There is no box {typed.strip()}. This is box {card.number}.")
    near = _suggestions(cards, roster, key)
    hint = f" Did you mean {listed(near, 'or')}?" if near else ""
    raise Refused(f"There is no box or station “{typed.strip()}”.{hint}", field="box")


def _suggestions(cards: RunCards, roster: Roster, key: str) -> list[str]:
    """A station with that number under any prefix, then boxes and stations that are nearly it."""
    boxes = {number: card.number for number, card in cards.by_number.items()}
    stations = {
        name_key(name): f"station {station.code}"
        for station in roster.stations.values()
        for name in (station.code, station.name.removeprefix("Station "))
    }
    code = key.removeprefix("station")
    bare = code.rpartition("/")[2]
    found = [said for name, said in stations.items() if name.rpartition("/")[2] == bare]
    if not key.startswith("station"):
        found += _nearly(key.removeprefix("box"), boxes)
    if not key.startswith("box"):
        found += _nearly(code, stations)
    return list(dict.fromkeys(found))


def _nearly(typed: str, names: Mapping[str, str]) -> list[str]:
    begun = [name for name in names if name.startswith(typed)][:3]
    return [names[name] for name in begun or difflib.get_close_matches(typed, names)]


def box_for_station(cards: RunCards, station: RosterStation) -> FoundBox:
    if own := cards.by_first_due.get(station.id):
        heads = Counter(card.orders.get(MAIN, ())[:4] for card in own)
        typical = max(own, key=lambda card: heads[card.orders.get(MAIN, ())[:4]])
        area = f"{station.name} is first due in {counted(len(own), 'box', 'boxes')}."
        return FoundBox(typical, f"{area} This is its most usual order." if own[1:] else area)
    places = [
        (order.index(station.id), card.id)
        for card in cards.boxes.values()
        for order in card.orders.values()
        if station.id in order
    ]
    if not places:
        raise Refused(f"{station.name} is in no box's due order. Type a box.", field="box")
    return FoundBox(
        cards.boxes[min(places)[1]],
        f"{station.name} is first due nowhere. This is the box where it stands highest.",
    )
