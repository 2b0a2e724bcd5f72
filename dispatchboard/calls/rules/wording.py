"""What the dispatcher reads: the alert, and a prompt in plain words."""

import re
from collections.abc import Iterable, Sequence

from dispatchboard.calls.rules.events import ALERTS, SPOKEN, Event, Kind
from dispatchboard.calls.rules.policy import ResponseMode
from dispatchboard.calls.rules.state import CallState
from dispatchboard.rules.availability import Need, Situation
from dispatchboard.rules.ranking import next_due
from portal.wording import listed
from staffing.rules.roster import Roster

# Not "10-12 Main Street", a date such as 10-12-2027, or a range of house numbers such as 110-114.
_TEN_CODE = re.compile(
    r"(?<![\w/-])(?:10|ten)[-–](?:\d{1,3}|four)(?![\w/-])"
    r"(?!(?: \w+){1,3} (?:st|street|rd|road|ave|avenue|ln|lane|dr|drive|hwy|way|ct|pike)\b)",
    re.IGNORECASE,
)
_MODES = {
    ResponseMode.ALL_CODE_3: "All units Code 3.",
    ResponseMode.PRIMARY_CODE_3: "Primary unit Code 3, all others Code 2.",
}


def ten_code_warnings(*texts: str) -> tuple[str, ...]:
    codes = dict.fromkeys(code for text in texts for code in _TEN_CODE.findall(text))
    return tuple(f"“{code}” looks like a ten-code. Use plain English." for code in codes)


def need_name(need: Need, roster: Roster) -> str:
    name = roster.capabilities[need.capability].name
    return f"{name} ({need.lowest.name} or higher)" if need.lowest else name


def instructions(events: Iterable[Event], *, adding: bool) -> str:
    """`Retone Rescue 1. Add Medic 300.`"""
    phrases = {
        Kind.CHECK: "Check {}.",
        Kind.RETONE: "Retone {}.",
        Kind.DISPATCH: "Add {}." if adding else "Dispatch {}.",
        Kind.TONE: "Tone {}.",
        Kind.COURTESY: "Courtesy tone {}.",
        Kind.INFORM: "Inform {} that its partner has not answered.",
        Kind.ADVISE: "Advise {} that nobody is responding.",
        Kind.UNFILLED: "UNFILLED: {}.",
    }
    events = list(events)
    named = {kind: dict.fromkeys(e.label for e in events if e.kind is kind) for kind in SPOKEN}
    return " ".join(phrases[kind].format(listed(named[kind])) for kind in SPOKEN if named[kind])


def alert_to_read(call: CallState, alerts: Sequence[Event], situation: Situation) -> str:
    """Stations and units, nature, location, cross streets; last, the career phrase if it is due."""
    stations, terms = situation.roster.stations, call.terms
    called: dict[str, list[str]] = {}
    for event in (event for event in alerts if event.kind in ALERTS):
        station = stations.get(event.station_id or 0)
        if event.kind is Kind.DISPATCH:
            called.setdefault(station.name if station else "", []).append(event.label)
        else:
            called.setdefault(event.label + " (courtesy)" * (event.kind is Kind.COURTESY), [])
    sentences = [
        "; ".join(", ".join(filter(None, (name, *units))) for name, units in called.items()),
        terms.nature + (f", mutual aid to {terms.requestor}" if terms.requestor else ""),
        call.location or (terms.card.number and f"Box {terms.card.number}"),
        call.cross_streets and f"Cross streets {call.cross_streets}",
        call.channel and f"Fireground channel {call.channel}",
        _MODES.get(terms.mode, ""),
        terms.policy.career_phrase if _no_career_unit(call, situation) else "",
    ]
    return " ".join(f"{sentence.rstrip('.')}." for sentence in sentences if sentence)


def _no_career_unit(call: CallState, situation: Situation) -> bool:
    roster, policy = situation.roster, call.terms.policy
    local = situation.now.astimezone(roster.clock.zone)
    if not (policy.career_phrase and policy.in_career_hours(local)):
        return False
    career = {unit.id for unit in roster.units.values() if roster.agencies[unit.agency_id].career}
    able = {unit.id for unit in call.units.values() if unit.is_on_call}
    for need in call.live_needs:
        able |= {state.unit.id for state in next_due(situation, call.terms.card, need.need)}
    return bool(career) and not career & able


def alert_so_far(call: CallState, situation: Situation) -> str:
    """The alert for everyone who has been alerted and has not dropped out."""
    standing = [a.event for need in call.live_needs for a in need.alerts if not a.withdrawn]
    for_no_need = [
        Event(Kind.DISPATCH, station_id=unit.station_id, label=unit.label)
        for unit in call.yet_to_answer
        if unit.need is None
    ]
    return alert_to_read(call, [*standing, *for_no_need, *call.courtesies], situation)


def worth_a_look(
    call: CallState, events: Sequence[Event], others: Iterable[CallState], situation: Situation
) -> list[str]:
    """What is within the rules, but that a dispatcher should notice before pressing Enter."""
    found = [
        f"Call {other.id} is already open in this box: {other.terms.nature}."
        for other in others
        if call.terms.card.id and other.terms.card.id == call.terms.card.id
    ]
    sent = [event for event in events if event.kind is Kind.DISPATCH]
    for need in call.live_needs:
        if any(event.need == need.number for event in sent):
            continue
        due = next_due(situation, call.terms.card, need.need)
        if idle := [state for state in due if state.unit.id not in {e.unit_id for e in sent}]:
            found.append(f"No staffed unit goes for {need.name}. {idle[0].title} is available.")
    return found
