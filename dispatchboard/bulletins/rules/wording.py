"""What stations and command staff are told."""

from collections.abc import Sequence
from dataclasses import dataclass
from enum import StrEnum

from dispatchboard.calls.rules.events import ALERTS, Event, Kind
from dispatchboard.calls.rules.state import CallState
from portal.refusals import Refused
from portal.wording import listed
from staffing.rules.shifts import CountyClock

COPIED = (*ALERTS, Kind.RETONE)
LONGEST_TEXT = 1000


class Matter(StrEnum):
    """What command staff are told of, besides calls."""

    WEATHER = "Weather update"
    OUTAGE = "Communications outage"


@dataclass(frozen=True, slots=True)
class Message:
    subject: str
    body: str


def checked_text(text: str) -> str:
    text = text.strip()
    if not 0 < len(text) <= LONGEST_TEXT:
        raise Refused(f"Write 1 to {LONGEST_TEXT:,} characters, not {len(text):,}.", field="text")
    return text


def station_copy(
    call: CallState, station: str, alerts: Sequence[Event], clock: CountyClock
) -> Message:
    """One message for all that an entry asks of a station. The most that it asks comes first."""
    kinds = {alert.kind for alert in alerts}
    units = listed(alert.label for alert in alerts if alert.kind is Kind.DISPATCH)
    asks = {
        Kind.DISPATCH: ("Dispatch", f"Dispatched: {units}."),
        Kind.RETONE: ("Retone", f"{station} is toned again. The ECC has not heard it respond."),
        Kind.TONE: ("Tone", f"{station} is asked to find a crew."),
    }
    asked = [words for kind, words in asks.items() if kind in kinds] or [
        ("Courtesy tone", f"This is a courtesy tone. No response is expected from {station}.")
    ]
    lines = [*(sentence for _, sentence in asked), *_particulars(call, clock)]
    return Message(f"{asked[0][0]} for {station}: {call.title}", "\n".join(lines))


def call_started(call: CallState, clock: CountyClock) -> Message:
    return Message(f"Call {call.id}: {call.title}", "\n".join(_particulars(call, clock)))


def call_located(call: CallState, clock: CountyClock) -> Message:
    subject = f"Location for call {call.id}: {call.title}"
    return Message(subject, "\n".join(_particulars(call, clock)))


def _particulars(call: CallState, clock: CountyClock) -> list[str]:
    lines = (
        f"{call.title}.",
        f"Location: {call.location or 'not yet given'}",
        call.cross_streets and f"Cross streets: {call.cross_streets}",
        call.channel and f"Fireground channel: {call.channel}",
        f"Call {call.id}, opened {clock.dated(call.opened_at)}.",
    )
    return [line for line in lines if line]
