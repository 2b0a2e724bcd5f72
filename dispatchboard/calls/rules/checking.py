"""Settings that could never work, refused with their cause."""

from dispatchboard.calls.rules.clocks import (
    LONGEST_WAIT,
    SHORTEST_WAIT,
    Act,
    Clock,
    minutes,
    read_clock,
)
from dispatchboard.calls.rules.policy import CallKind, Policy
from portal.refusals import Refused

DEEPEST = 10

#: Each clock of a `Policy`, and what it times.
CLOCKS = {
    "ems_transport": "transport on an EMS call",
    "ems_other": "other units on an EMS call",
    "crash_transport": "transport at a crash",
    "crash_other": "other units at a crash",
    "fire_transport": "transport on a fire call",
    "fire_other": "other units on a fire call",
    "mutual_aid": "mutual aid given",
}


def check_policy(policy: Policy) -> None:
    """Raise `Refused` for the first impossible setting. Its `field` names that setting."""
    for side, selection in (("transport", policy.transport), ("fire", policy.fire)):
        if not 0 <= selection.depth <= DEEPEST:
            raise Refused(f"Keep the {side} depth from 0 to {DEEPEST}.", field=f"{side}_depth")
    clocks = {name: _checked_clock(name, getattr(policy, name)) for name in CLOCKS}
    _check_covered(policy, clocks)
    if policy.dual_follow_up and not any(clock.steps for clock in clocks.values()):
        raise Refused(
            "Dual response follow-up chases the silent station by the clock, and there is no "
            "clock. Set one, or turn this off.",
            field="dual_follow_up",
        )


def _checked_clock(name: str, text: str) -> Clock:
    try:
        clock = read_clock(text)
    except Refused as refusal:
        raise Refused(refusal.message, field=name) from refusal
    acts = {act for step in clock.steps for act in step.acts}
    if Act.ADVISE in acts and name != "mutual_aid":
        raise Refused(
            f"The clock for {CLOCKS[name]} has nobody to advise: only mutual aid has a "
            "requestor. Move “advise” to the mutual aid clock.",
            field=name,
        )
    if Act.ADD_FIRST_RESPONDER in acts and name != "ems_transport":
        raise Refused(
            f"The clock for {CLOCKS[name]} cannot “add first responder”, which is for a patient "
            "who is waiting for transport. Move it to the EMS transport clock.",
            field=name,
        )
    return clock


def _check_covered(policy: Policy, clocks: dict[str, Clock]) -> None:
    within, allows = policy.covered_within, policy.covered_allows
    if within is None and allows is None:
        return
    if within is None or allows is None:
        raise Refused(
            "Covered timing takes both times: how soon a station must say covered, and how long "
            "it then has. Give both, or neither.",
            field="covered_within" if within is None else "covered_allows",
        )
    for field, length in (("covered_within", within), ("covered_allows", allows)):
        if not SHORTEST_WAIT <= length <= LONGEST_WAIT:
            limits = f"{minutes(SHORTEST_WAIT)} to {minutes(LONGEST_WAIT)}"
            raise Refused(f"Keep a covered time from {limits}.", field=field)
    first_waits = {
        name: step.wait
        for name in (f"{kind}_transport" for kind in CallKind)
        for _, step in clocks[name].round_from(0)
        if step.restarts
    }
    if not first_waits:
        raise Refused(
            "Covered timing puts off a transport clock's first retone or add, and no transport "
            "clock has one. Set one, or empty both covered times.",
            field="covered_within",
        )
    for name, wait in first_waits.items():
        if within > wait:
            raise Refused(
                f"A station would have {minutes(within)} to say covered, but the clock for "
                f"{CLOCKS[name]} moves on at {minutes(wait)}. Keep it to {minutes(wait)} or less.",
                field="covered_within",
            )
    if within + allows <= min(first_waits.values()):
        raise Refused(
            f"Saying covered would gain no time: it would run out by {minutes(within + allows)}, "
            f"and every station has {minutes(min(first_waits.values()))}. Allow longer.",
            field="covered_allows",
        )
