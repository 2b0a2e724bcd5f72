"""A county's rules and call types, said back in plain sentences."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import timedelta

from dispatchboard.calls.rules.checking import CLOCKS
from dispatchboard.calls.rules.clocks import Act, Clock, Step, minutes, read_clock
from dispatchboard.calls.rules.policy import (
    CallKind,
    CallPlan,
    Policy,
    ResponseMode,
    Selection,
    Treatment,
    Walk,
)
from dispatchboard.calls.rules.presets import PRESETS
from dispatchboard.calls.rules.wording import need_name
from portal.wording import listed
from staffing.rules.roster import Roster

_ACTS = {
    Act.CHECK: "check on each station that is not responding",
    Act.RETONE: "retone",
    Act.ADD: "add the next due",
    Act.ADD_FIRST_RESPONDER: "add a first responder if the call has none",
    Act.ADVISE: "advise the requestor",
}
_TREATMENTS = {
    Treatment.TONE: "is toned",
    Treatment.COURTESY: "gets a courtesy tone",
    Treatment.NOTHING: "is not alerted",
}
_KINDS = {CallKind.EMS: "An EMS call", CallKind.FIRE: "A fire call", CallKind.CRASH: "A crash"}
_GROUPS = {
    "transport on any call": ("ems_transport", "crash_transport", "fire_transport"),
    "other units on any call": ("ems_other", "crash_other", "fire_other"),
    "an EMS call": ("ems_transport", "ems_other"),
    "a crash": ("crash_transport", "crash_other"),
    "a fire call": ("fire_transport", "fire_other"),
}
_MODES = {
    ResponseMode.UNSTATED: "",
    ResponseMode.ALL_CODE_3: " All units go Code 3.",
    ResponseMode.PRIMARY_CODE_3: " The primary unit goes Code 3, and the rest Code 2.",
}


@dataclass(frozen=True, slots=True)
class Rule:
    subject: str
    text: str


@dataclass(frozen=True, slots=True)
class Topic:
    heading: str
    rules: tuple[Rule, ...]


def restate(policy: Policy) -> tuple[Topic, ...]:
    return (
        Topic("Who is alerted", tuple(_alerting(policy))),
        Topic("When nobody responds", (*_clocks(policy), *_exceptions(policy))),
    )


def matching_preset(policy: Policy) -> str | None:
    """By what the rules come to, so neither a clock's spelling nor an idle setting matters."""
    said = restate(policy)
    return next((name for name, preset in PRESETS.items() if restate(preset) == said), None)


def restate_call_type(plan: CallPlan, roster: Roster) -> str:
    needs = listed(f"{one.count} × {need_name(one.need, roster)}" for one in plan.needs)
    return f"{_KINDS[plan.kind]} that needs {needs}.{_MODES[plan.mode]}"


def _alerting(policy: Policy) -> Iterator[Rule]:
    yield Rule("Transport", _walk(policy.transport))
    yield Rule("Fire and first responders", _walk(policy.fire))
    yield Rule("Chiefs", "The next available chief goes.")
    if policy.career_phrase:
        starts, ends = policy.career_starts, policy.career_ends
        hours = "At any hour" if starts == ends else f"From {starts:%H%M} to {ends:%H%M}"
        days = "every day" if policy.career_weekends else "on weekdays"
        yield Rule(
            "Career hours",
            f"{hours} {days}, if no career unit is available for the call, the alert ends with "
            f"“{policy.career_phrase}”",
        )


def _walk(selection: Selection) -> str:
    if selection.walk is Walk.IN_ORDER:
        return (
            "Take the stations in due order, staffed or not. Dispatch a station's available "
            "unit, or else tone the station."
        )
    dispatch = "Dispatch the first available unit in due order."
    if not selection.depth or selection.unstaffed is selection.committed is Treatment.NOTHING:
        return f"{dispatch} A station that is passed over is not alerted."
    which = (
        "the first-due station"
        if selection.depth == 1
        else f"one of the first {selection.depth} due"
    )
    unstaffed, committed = _TREATMENTS[selection.unstaffed], _TREATMENTS[selection.committed]
    if unstaffed == committed:
        return f"{dispatch} If {which} is passed over, it {unstaffed} too."
    return (
        f"{dispatch} If {which} is passed over, it {unstaffed} when it is unstaffed, and "
        f"{committed} when it is on another call."
    )


def _clocks(policy: Policy) -> Iterator[Rule]:
    timed: dict[Clock, list[str]] = defaultdict(list)
    for name, subject in CLOCKS.items():
        if name != "mutual_aid" or policy.mutual_aid:
            timed[read_clock(getattr(policy, name))].append(subject)
    for clock, subjects in timed.items():
        subject = "every call" if len(timed) == 1 else _together(subjects)
        yield Rule(subject[0].upper() + subject[1:], " ".join(_steps(clock)))


def _together(subjects: list[str]) -> str:
    for shorter, names in _GROUPS.items():
        group = [CLOCKS[name] for name in names]
        if all(one in subjects for one in group):
            subjects = [shorter, *(one for one in subjects if one not in group)]
    return listed(subjects)


def _steps(clock: Clock) -> Iterator[str]:
    if not clock.steps:
        yield "There is no clock, so the board does not prompt."
        return
    started = timedelta()
    for number, step in enumerate(clock.steps):
        if number == clock.repeats_from == len(clock.steps) - 1:
            yield f"{'Then every' if started else 'Every'} {minutes(step.wait)}, {_acts(step)}."
            return
        yield f"At {minutes(started + step.wait)}, {_acts(step)}."
        started += step.wait if step.restarts else timedelta()
    yield "Then the clock stops." if clock.repeats_from is None else "Then the clock starts again."


def _acts(step: Step) -> str:
    return listed(words for act, words in _ACTS.items() if act in step.acts)


def _exceptions(policy: Policy) -> Iterator[Rule]:
    if policy.covered_within and policy.covered_allows:
        within, allows = policy.covered_within, policy.covered_allows
        yield Rule(
            "Covered",
            f"A station that says covered for transport within {minutes(within)} has "
            f"{minutes(allows)} from then to respond, so until {minutes(within + allows)} at most.",
        )
    if policy.first_responder_follows_transport:
        yield Rule(
            "First responders",
            "On an EMS call, none is retoned or added once transport is responding.",
        )
    if policy.dual_follow_up:
        yield Rule(
            "Dual response boxes",
            "If one station responds and the other is silent, the silent one is still chased, "
            "once, and the responding one is informed.",
        )
