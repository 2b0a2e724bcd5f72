"""A call as the API shows it. These names are a promise to users' programs."""

from collections.abc import Iterable
from datetime import datetime
from typing import Self

from dispatchboard import models
from dispatchboard.calls.rules.events import SPOKEN, Event, Kind
from dispatchboard.calls.rules.prompts import deadlines, due_prompt
from dispatchboard.calls.rules.state import CallState, NeedState, UnitOnCall
from dispatchboard.calls.rules.wording import alert_so_far
from dispatchboard.rules.availability import Situation
from portal.api.schemas import Output
from staffing.rules.roster import Roster


class Step(Output):
    """One thing that the dispatcher is to do, or one unit or station that is passed over."""

    action: str
    """`dispatch`, `tone`, `courtesy`, `check`, `retone`, `inform`, `advise`, `unfilled` or
    `passed over`."""
    title: str
    need: int | None
    """The `number` of the need that it is for."""
    station: str | None
    unit: str | None
    reason: str

    @classmethod
    def among(cls, events: Iterable[Event], roster: Roster) -> list[Self]:
        return [
            cls(
                action=event.kind.value,
                title=event.label,
                need=event.need,
                station=_code(roster, event.station_id),
                # A tone has a vehicle in mind, but that vehicle is not being sent.
                unit=None if event.kind is Kind.TONE else _call_sign(roster, event.unit_id),
                reason=event.note,
            )
            for event in events
            if event.kind in (*SPOKEN, Kind.PASSED_OVER)
        ]


class CallNeed(Output):
    number: int
    capability: str
    lowest_level: str | None
    count: int
    missing: int
    """How many more must be en route."""
    toned: list[str]
    """The codes of the stations that are toned and have not answered."""
    dropped: bool

    @classmethod
    def of(cls, need: NeedState, call: CallState, roster: Roster) -> Self:
        tones = (alert for alert in need.silent if alert.event.kind is Kind.TONE)
        return cls(
            number=need.number,
            capability=need.need.capability,
            lowest_level=need.need.lowest.name if need.need.lowest else None,
            count=need.count,
            missing=call.missing(need),
            toned=[code for alert in tones if (code := _code(roster, alert.station_id))],
            dropped=need.dropped,
        )


class CallUnit(Output):
    unit: str | None
    """Its call sign, or null if it has since been retired."""
    title: str
    status: str
    """`dispatched`, `responding`, `on scene`, `transporting`, `clear`, `cancelled`, `declined` or
    `crew took another unit`."""
    need: int | None
    primary: bool

    @classmethod
    def of(cls, unit: UnitOnCall, call: CallState, roster: Roster) -> Self:
        return cls(
            unit=_call_sign(roster, unit.id),
            title=unit.label,
            status="dispatched" if unit.status is Kind.DISPATCH else unit.status.value,
            need=unit.need,
            primary=unit is call.primary,
        )


class Prompt(Output):
    """What is due because nobody has responded. It stays until confirmed, overruled or moot."""

    key: str
    """Send it back to confirm or overrule exactly this."""
    due_at: datetime
    text: str
    steps: list[Step]


class LogEntry(Output):
    at: datetime
    by: str
    text: str
    cautions: list[str]
    undone: bool

    @classmethod
    def of(cls, entry: models.LogEntry, *, undone: bool = False) -> Self:
        cautions = entry.cautions.splitlines()
        return cls(
            at=entry.made_at, by=entry.made_by, text=entry.text, cautions=cautions, undone=undone
        )


class Call(Output):
    id: int
    call_type: str
    box: str | None
    requestor: str
    location: str
    cross_streets: str
    channel: str
    opened_at: datetime
    closed_at: datetime | None
    alert: str
    """What to read on the air."""
    needs: list[CallNeed]
    units: list[CallUnit]
    prompt: Prompt | None
    next_prompt_at: datetime | None
    """When the next step falls due, unless someone responds first."""
    held_until: datetime | None

    @classmethod
    def of(cls, call: CallState, situation: Situation, now: datetime) -> Self:
        roster, prompt = situation.roster, None
        if due := due_prompt(call, situation, now):
            steps = Step.among(due.events, roster)
            prompt = Prompt(key=due.key, due_at=due.due_at, text=due.text, steps=steps)
        return cls(
            id=call.id,
            call_type=call.terms.nature,
            box=call.terms.card.number or None,
            requestor=call.terms.requestor,
            location=call.location,
            cross_streets=call.cross_streets,
            channel=call.channel,
            opened_at=call.opened_at,
            closed_at=call.closed_at,
            alert=alert_so_far(call, situation),
            needs=[CallNeed.of(need, call, roster) for need in call.needs.values()],
            units=[CallUnit.of(unit, call, roster) for unit in call.units.values()],
            prompt=prompt,
            next_prompt_at=next((one.at for one in deadlines(call) if one.at > now), None),
            held_until=call.held_until if call.held_until and call.held_until > now else None,
        )


class CallWithLog(Call):
    log: list[LogEntry]
    """Oldest first."""


class Recommendation(Output):
    box: str | None
    note: str
    """How the box was found, when that is not obvious."""
    call_type: str
    needs: list[CallNeed]
    steps: list[Step]
    alert: str
    cautions: list[str]
    signature: str
    """Send it when starting the call, to start it only if this still holds."""


def _code(roster: Roster, station_id: int | None) -> str | None:
    station = roster.stations.get(station_id or 0)
    return station.code if station else None


def _call_sign(roster: Roster, unit_id: int | None) -> str | None:
    unit = roster.units.get(unit_id or 0)
    return unit.call_sign if unit else None
