"""The demo's roster and run cards."""

import math
from dataclasses import dataclass
from datetime import datetime

from dispatchboard.actions.boxes import write_due_orders
from dispatchboard.models import Box
from portal.accounts.actor import Actor
from portal.journal.actions import changing_setup
from staffing.models import Agency, County, DueOrder, SharedCrew, Station, Unit, UnitType

CAREER = "County Fire-Rescue"
_TYPES = {"E": "Engine", "L": "Ladder", "Q": "Quint", "B": "Chief"}
_NERIS_TYPES = {
    "Engine": "ENGINE_STRUCT",
    "Ladder": "LADDER_TALL",
    "Quint": "QUINT_TALL",
    "Chief": "CHIEF_STAFF_COMMAND",
    "Ambulance": "ALS_AMB",
}


@dataclass(frozen=True, slots=True)
class _House:
    code: str
    town: str
    miles: tuple[float, float]  # east and north, from which the due orders follow
    units: str
    agency: str = ""
    shared: str = ""

    @property
    def name(self) -> str:
        return f"{'Rescue' if self.code[0] == 'R' else 'Company'} {self.code[1:]}"

    @property
    def owner(self) -> str:
        return self.agency or f"{self.town} {'Rescue' if self.code[0] == 'R' else 'Fire'}"


_HOUSES = (
    _House("R1", "Alder Court", (15, 12), "100 101 102"),
    _House("R2", "Birch Hollow", (6, 18), "200 201"),
    _House("R3", "Cedar Gap", (24, 19), "300 301 302"),
    _House("R4", "Dogwood Mills", (25, 5), "400 401"),
    _House("R5", "Elm Ferry", (4, 6), "500 501"),
    _House("R6", "Fern Springs", (14, 24), "600 601"),
    _House("F1", "Alder Court", (15.5, 12.5), "E11 E12 L11"),
    _House("F2", "Birch Hollow", (6.5, 17), "E21 E22"),
    _House("F3", "Cedar Gap", (23, 19.5), "E31 E32 Q31"),
    _House("F4", "Dogwood Mills", (24, 5.5), "E41 E42"),
    _House("F5", "Elm Ferry", (4.5, 7), "E51 E52"),
    _House("F6", "Fern Springs", (13, 23), "E61 E62"),
    _House("F7", "Ginseng Ridge", (13, 2), "700 E71 E72", shared="700 E71"),
    _House("F8", "Hickory Flat", (31, 12), "800 E81 E82", shared="800 E81"),
    _House("F10", "Ironwood", (19, 9), "1000 1001 E101 L101 BC1", CAREER),
    _House("F11", "Juniper Run", (9, 11), "1100 E111 Q111 BC2", CAREER, "1100 E111"),
    _House("F12", "Kestrel Point", (20, 16), "1200 1201 E121 L121 BC3", CAREER),
)
_NEIGHBOURS = {"N1": ("North County 1", (10, 30)), "S4": ("South County 4", (20, -3))}
_AREAS = {"town": (0, 0.3), "north": (0, 3), "south": (0.5, -3), "east": (3, 0), "west": (-3, 0.5)}


def build_county(by: Actor, now: datetime) -> None:
    with changing_setup(by, now) as change:
        County.objects.update(name="Demo County (invented)", ecc_phone="540-555-0100")
        miles = {_build_house(house, n).pk: house.miles for n, house in enumerate(_HOUSES, 1)}
        for n, (code, (name, place)) in enumerate(_NEIGHBOURS.items()):
            miles[Station.objects.create(code=code, name=name, phone=f"540-555-019{n}").pk] = place
        _build_boxes(miles)
        Agency.objects.update(added_at=now)
        change.record("demo", "Built the invented demo county.")


def _build_house(house: _House, number: int) -> Station:
    agency, _ = Agency.objects.get_or_create(
        name=house.owner,
        defaults={"phone": f"540-555-01{number:02}", "career": house.owner == CAREER},
    )
    station = Station.objects.create(code=house.code, name=house.name, agency=agency)
    crew = SharedCrew.objects.create(station=station) if house.shared else None
    for call_sign in house.units.split():
        type_name = _TYPES.get(call_sign[0], "Ambulance")
        unit = Unit.objects.create(
            call_sign=call_sign,
            type=UnitType.objects.get(name=type_name),
            station=station,
            agency=agency,
            shared_crew=crew if call_sign in house.shared.split() else None,
            neris_type=_NERIS_TYPES[type_name],
        )
        unit.aliases.create(name=f"{type_name} {call_sign.lstrip('ELQBC')}")
        if type_name == "Engine":
            unit.aliases.create(name=f"Wagon {call_sign[1:]}")
    return station


def _build_boxes(miles: dict[int, tuple[float, float]]) -> None:
    """Five or six boxes around each fire company, each listing the stations nearest first."""
    orders = {}
    for house in (house for house in _HOUSES if house.code[0] == "F"):
        areas = _AREAS | ({"outskirts": (2, 2)} if int(house.code[1:]) <= 5 else {})
        for n, (area, (east, north)) in enumerate(areas.items(), 1):
            box = Box.objects.create(
                number=f"{house.code[1:]:0>2}{n:02}", name=f"{house.town} {area}"
            )
            centre = (house.miles[0] + east, house.miles[1] + north)
            nearest = sorted((math.dist(centre, place), pk) for pk, place in miles.items())
            orders[box.pk, DueOrder.MAIN] = [pk for _, pk in nearest]
    write_due_orders(orders)
