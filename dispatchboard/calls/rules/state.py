"""A call as it stands, with its needs, alerts and units."""

from dataclasses import dataclass, field
from datetime import datetime

from dispatchboard.calls.rules.clocks import Clock
from dispatchboard.calls.rules.events import Event, Kind
from dispatchboard.calls.rules.policy import CallKind, Policy, ResponseMode
from dispatchboard.rules.availability import Need
from dispatchboard.rules.run_cards import RunCard

EN_ROUTE = (Kind.RESPONDING, Kind.ON_SCENE, Kind.TRANSPORTING)
OFF_THE_CALL = (Kind.CLEAR, Kind.CANCELLED, Kind.DECLINED, Kind.CREW_LEFT)


@dataclass(frozen=True, slots=True)
class Terms:
    """What is fixed when a call starts. Later edits to the rules or the box do not reach it."""

    nature: str
    kind: CallKind
    mode: ResponseMode
    policy: Policy
    card: RunCard  # for mutual aid with no box, one with no number that lists the picked stations
    requestor: str = ""  # who asked, on a mutual aid call


@dataclass(slots=True)
class Alert:
    """A station that was toned, or whose unit was dispatched, for one need."""

    event: Event
    covered_at: datetime | None = None
    answered: bool = False
    withdrawn: bool = False

    @property
    def station_id(self) -> int:
        return self.event.station_id or 0

    @property
    def is_silent(self) -> bool:
        return not (self.answered or self.withdrawn)


@dataclass(slots=True)
class UnitOnCall:
    id: int
    label: str
    station_id: int
    need: int | None  # None for a unit that added on
    status: Kind
    fills: bool = False
    crew: int | None = None
    arrived: bool = False
    has_channel: bool = False
    knows_primary: bool = False

    @property
    def is_on_call(self) -> bool:
        return self.status not in OFF_THE_CALL

    @property
    def is_en_route(self) -> bool:
        return self.status in EN_ROUTE


@dataclass(slots=True)
class NeedState:
    number: int
    name: str
    need: Need
    count: int
    clock: Clock
    clock_started: datetime
    step: int = 0
    alerts: list[Alert] = field(default_factory=list)
    vacated_at: datetime | None = None  # someone dropped out, and nobody has been offered since
    dropped: bool = False

    @property
    def silent(self) -> list[Alert]:
        return [alert for alert in self.alerts if alert.is_silent]


@dataclass(slots=True)
class CallState:
    id: int
    opened_at: datetime
    terms: Terms
    needs: dict[int, NeedState] = field(default_factory=dict)
    units: dict[int, UnitOnCall] = field(default_factory=dict)
    courtesies: list[Event] = field(default_factory=list)
    said: dict[Kind, str] = field(default_factory=dict)  # the latest location, size-up and so on
    held_until: datetime | None = None
    named_primary: int | None = None
    primary_changed: bool = False
    closed_at: datetime | None = None

    @property
    def title(self) -> str:
        where = f"box {self.terms.card.number}" if self.terms.card.number else ""
        aid = f"mutual aid to {self.terms.requestor}" if self.terms.requestor else ""
        return ", ".join(filter(None, (self.terms.nature, where, aid)))

    @property
    def location(self) -> str:
        return self.said.get(Kind.LOCATION, "")

    @property
    def cross_streets(self) -> str:
        return self.said.get(Kind.CROSS_STREETS, "")

    @property
    def channel(self) -> str:
        return self.said.get(Kind.CHANNEL, "")

    @property
    def live_needs(self) -> list[NeedState]:
        return [need for need in self.needs.values() if not need.dropped]

    @property
    def alerted_stations(self) -> set[int]:
        alerted = {alert.station_id for need in self.needs.values() for alert in need.alerts}
        return alerted | {unit.station_id for unit in self.units.values()}

    @property
    def is_waiting(self) -> bool:
        return any(self.missing(need) for need in self.live_needs)

    @property
    def yet_to_answer(self) -> list[UnitOnCall]:
        return [unit for unit in self.units.values() if unit.status is Kind.DISPATCH]

    def missing(self, need: NeedState) -> int:
        """How many more must be en route. A unit that came and has cleared still counts."""
        came = sum(unit.fills and unit.need == need.number for unit in self.units.values())
        return 0 if need.dropped else max(0, need.count - came)

    def uncovered(self, need: NeedState) -> int:
        """How many are missing with nobody even asked to come."""
        return max(0, self.missing(need) - sum(alert.event.counts for alert in need.silent))

    def turned_back(self, need: NeedState) -> bool:
        """It was filled, but by a unit that left before it arrived, and nothing has replaced it.

        The clock stays stopped, since the unit may have been told that it is not needed.
        """
        came = [unit for unit in self.units.values() if unit.fills and unit.need == need.number]
        still = sum(unit.is_on_call or unit.arrived for unit in came)
        asked_again = any(n.number > need.number and n.need == need.need for n in self.live_needs)
        return not (need.dropped or asked_again) and still < need.count <= len(came)

    @property
    def primary(self) -> UnitOnCall | None:
        """The one that was named or took command; until then, the first that was due."""
        present = [unit for unit in self.units.values() if unit.is_on_call]
        due = [(n.number, alert.station_id) for n in self.needs.values() for alert in n.alerts]

        def standing(unit: UnitOnCall) -> tuple[bool, bool, int]:
            asked = (unit.need, unit.station_id)
            need = self.needs.get(unit.need) if unit.need is not None else None
            passed_by = not unit.is_en_route and need is not None and not self.missing(need)
            return unit.id != self.named_primary, passed_by, (*due, asked).index(asked)

        return min(present, key=standing, default=None)

    def code_for(self, unit: UnitOnCall) -> str:
        if self.terms.mode is ResponseMode.UNSTATED:
            return ""
        hot = self.terms.mode is ResponseMode.ALL_CODE_3 or unit is self.primary
        return "Code 3" if hot else "Code 2"
