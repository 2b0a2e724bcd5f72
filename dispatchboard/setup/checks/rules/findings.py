"""What a check finds. Everything with the same fault is one finding."""

from collections.abc import Iterable
from dataclasses import dataclass
from enum import Enum


class Thing(Enum):
    AGENCY = "agencies", "staffing_agency"
    BOX = "boxes", "dispatchboard_box"
    CALL_TYPE = "call types", "dispatchboard_calltype"
    STATION = "stations", "staffing_station"
    UNIT = "units", "staffing_unit"

    def __init__(self, plural: str, page: str) -> None:
        self.plural = plural
        self.page = page  # where it is edited


@dataclass(frozen=True, slots=True)
class Named:
    thing: Thing
    id: int
    name: str


@dataclass(frozen=True, slots=True)
class Group:
    """The things that share a cause: a station and the boxes where it is first due."""

    things: tuple[Named, ...]
    cause: str = ""
    culprit: Named | None = None  # read just before the cause


@dataclass(frozen=True, slots=True)
class Finding:
    title: str
    why: str
    fix: str
    fixed_under: Thing
    groups: tuple[Group, ...] = ()
    is_serious: bool = True  # the nearest help would be missed, not only slowed


def count_of(groups: Iterable[Group]) -> int:
    return len({thing for group in groups for thing in group.things})
