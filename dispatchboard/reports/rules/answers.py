"""How each station answered a call, and what each unit did on it."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta
from enum import StrEnum
from typing import NamedTuple

from dispatchboard.calls.rules.events import Kind
from staffing.rules.roster import Roster

_ALERTS = (Kind.DISPATCH, Kind.TONE)
_STOOD_DOWN = (Kind.CANCELLED, Kind.CREW_LEFT)
_LEFT = (*_STOOD_DOWN, Kind.CLEAR, Kind.DECLINED)
#: The kinds of event that these rules read.
READ = (*_ALERTS, *_LEFT, Kind.RESPONDING, Kind.ON_SCENE, Kind.NEED_DROPPED, Kind.CLOSED)


class Heard(NamedTuple):
    """An event that has not been undone."""

    at: datetime
    kind: str
    need: int | None
    station_id: int | None
    unit_id: int | None
    crew: int | None


class Outcome(StrEnum):
    ON_TIME = "on time"
    LATE = "late"
    DECLINED = "declined"
    NEVER = "never"
    NOT_NEEDED = "not needed"


@dataclass(frozen=True, slots=True)
class Answer:
    agency_id: int
    outcome: Outcome
    wait: timedelta | None  # from alert to en route
    was_staffed: bool  # only an available unit is dispatched; any other station is toned

    @property
    def missed_while_staffed(self) -> bool:
        return self.was_staffed and self.outcome in (Outcome.DECLINED, Outcome.NEVER)


def answers(
    call: Sequence[Heard], roster: Roster, threshold: timedelta, now: datetime
) -> Iterator[Answer]:
    """One for each station alerted, or for each agency where two share the station."""
    asked: dict[tuple[int | None, int], list[Heard]] = {}
    for event in call:
        if event.kind in _ALERTS and (agency_id := _agency_of(event, roster)):
            asked.setdefault((event.station_id, agency_id), []).append(event)
    for (station_id, agency_id), alerts in asked.items():
        start = alerts[0].at
        # A tone is to the whole station, so any unit there may answer it.
        toned_for = {alert.need for alert in alerts if alert.kind == Kind.TONE}
        own = [
            event
            for event in call[call.index(alerts[0]) :]
            if event.station_id == station_id
            and (event.need in toned_for or _agency_of(event, roster) == agency_id)
        ]
        declined = {event.unit_id for event in own if event.kind == Kind.DECLINED}
        went = [e.at for e in own if e.kind == Kind.RESPONDING and e.unit_id not in declined]
        wait = went[0] - start if went else None
        if wait is not None:
            outcome = Outcome.ON_TIME if wait <= threshold else Outcome.LATE
        elif declined:
            outcome = Outcome.DECLINED
        elif all(_let_go(alert, call, start + threshold) for alert in alerts):
            outcome = Outcome.NOT_NEEDED
        elif now > start + threshold:
            outcome = Outcome.NEVER
        else:
            continue  # it still has time
        yield Answer(agency_id, outcome, wait, any(a.kind == Kind.DISPATCH for a in alerts))


def _agency_of(event: Heard, roster: Roster) -> int | None:
    owner = roster.units.get(event.unit_id or 0) or roster.stations.get(event.station_id or 0)
    return owner.agency_id if owner else None


def _let_go(alert: Heard, call: Iterable[Heard], by: datetime) -> bool:
    sent = (alert.station_id, alert.unit_id if alert.kind == Kind.DISPATCH else None)
    return any(
        event.kind == Kind.CLOSED
        or (event.kind == Kind.NEED_DROPPED and event.need == alert.need)
        or (event.kind in _STOOD_DOWN and (event.station_id, event.unit_id) == sent)
        for event in call
        if alert.at <= event.at <= by
    )


@dataclass(slots=True)
class UnitResponse:
    unit_id: int
    dispatched: datetime | None  # None for a unit that added on
    crew: int | None = None
    en_route: datetime | None = None
    on_scene: datetime | None = None
    cleared: datetime | None = None
    unable: bool = False


def unit_responses(call: Iterable[Heard], threshold: timedelta) -> list[UnitResponse]:
    """Each unit that was dispatched or went. One that answered a tone takes the tone's time."""
    tones: dict[int | None, datetime] = {}
    units: dict[int, UnitResponse] = {}
    for at, kind, _, station_id, unit_id, crew in call:
        if kind == Kind.TONE:
            tones.setdefault(station_id, at)
        elif unit_id and kind in (Kind.DISPATCH, Kind.RESPONDING):
            alerted = at if kind == Kind.DISPATCH else tones.get(station_id)
            unit = units.setdefault(unit_id, UnitResponse(unit_id, alerted))
            unit.cleared, unit.unable = None, False
            if kind == Kind.RESPONDING:
                unit.en_route, unit.crew = unit.en_route or at, crew or unit.crew
        elif unit_id in units and kind == Kind.ON_SCENE:
            units[unit_id].on_scene = units[unit_id].on_scene or at
        elif unit_id in units and kind in _LEFT:
            unit = units[unit_id]
            silent = not unit.en_route and at - (unit.dispatched or at) > threshold
            unit.cleared, unit.unable = at, silent or kind == Kind.DECLINED
    return list(units.values())
