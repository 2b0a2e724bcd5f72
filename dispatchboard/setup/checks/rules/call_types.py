"""Checks of the call types against the roster."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator

from dispatchboard.calls.rules.policy import CallPlan
from dispatchboard.rules.availability import Need
from dispatchboard.setup.checks.rules.findings import Finding, Group, Named, Thing, count_of
from portal.wording import counted
from staffing.rules.roster import Roster


def check_call_types(
    roster: Roster, plans: Collection[CallPlan], example_ids: Collection[int]
) -> Iterator[Finding]:
    if roster.units:
        yield from _needs_that_no_unit_meets(roster, plans)
    if examples := tuple(_named(plan) for plan in plans if plan.id in example_ids):
        yield Finding(
            counted(
                len(examples), "call type is still an example", "call types are still examples"
            ),
            "They send what NextDue came with, which may be less than your county sends.",
            "Check each one's needs, then untick “example to edit”. Retire any you do not use.",
            Thing.CALL_TYPE,
            (Group(examples),),
            is_serious=False,
        )


def _named(plan: CallPlan) -> Named:
    return Named(Thing.CALL_TYPE, plan.id, plan.name)


def _needs_that_no_unit_meets(roster: Roster, plans: Iterable[CallPlan]) -> Iterator[Finding]:
    unmet: dict[Need, dict[Named, None]] = defaultdict(dict)
    for plan in plans:
        for wanted in plan.needs:
            if not _could_be_met(wanted.need, roster):
                unmet[wanted.need][_named(plan)] = None
    if groups := tuple(Group(tuple(named), _cause(need, roster)) for need, named in unmet.items()):
        yield Finding(
            f"{counted(count_of(groups), 'call type needs', 'call types need')} what no unit has",
            "That need is unfilled on every such call, and the dispatcher must find it elsewhere.",
            "Give the capability to the units that have it, or take the need off the call type.",
            Thing.CALL_TYPE,
            groups,
        )


def _could_be_met(need: Need, roster: Roster) -> bool:
    return any(
        need.is_met_by(level)
        for unit in roster.units.values()
        if need.capability in unit.capabilities
        for level in (roster.offered_levels if unit.has_levels else (None,))
    )


def _cause(need: Need, roster: Roster) -> str:
    level = f" at {need.lowest.name} or higher" if need.lowest else ""
    return f"{roster.capabilities[need.capability].name}{level}"
