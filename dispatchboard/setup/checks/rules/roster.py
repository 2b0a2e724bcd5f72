"""Checks of the units, and of who can be reminded to report them."""

from collections import defaultdict
from collections.abc import Iterator, Mapping

from dispatchboard.setup.checks.rules.findings import Finding, Group, Named, Thing, count_of
from portal.wording import counted
from staffing.rules.roster import Roster, RosterUnit, name_key


def check_units(roster: Roster) -> Iterator[Finding]:
    if not roster.units:
        yield Finding(
            "There are no units",
            "Nobody can report a crew, and the board has nothing to send.",
            "Import your roster, or add the units one by one.",
            Thing.UNIT,
        )
    yield from _aliases_of_two_units(roster)
    yield from _units_off_the_board(roster)


def check_reminders(roster: Roster, obstacles: Mapping[int, str]) -> Iterator[Finding]:
    """`obstacles` says, for each agency that no reminder would reach, why not."""
    agencies = defaultdict(list)
    for agency in roster.agencies.values():
        if agency.id in obstacles and agency.expected_to_report and roster.units_of(agency.id):
            agencies[obstacles[agency.id]].append(Named(Thing.AGENCY, agency.id, agency.name))
    if groups := tuple(Group(tuple(named), cause) for cause, named in agencies.items()):
        yield Finding(
            f"{counted(count_of(groups), 'agency has', 'agencies have')} nobody to remind",
            "When one forgets to report, nobody is told, and its crews count as unavailable.",
            "Give each an active officer or chief, with an address that this server can send to.",
            Thing.AGENCY,
            groups,
        )


def _named(unit: RosterUnit) -> Named:
    return Named(Thing.UNIT, unit.id, unit.call_sign)


def _aliases_of_two_units(roster: Roster) -> Iterator[Finding]:
    spellings: dict[str, str] = {}
    units: dict[str, dict[Named, None]] = defaultdict(dict)
    for unit in roster.units.values():
        for name in (unit.call_sign, *unit.aliases):
            spellings.setdefault(name_key(name), name)
            units[name_key(name)][_named(unit)] = None
    groups = tuple(
        Group(tuple(named), f"“{spellings[key]}”") for key, named in units.items() if len(named) > 1
    )
    if groups:
        yield Finding(
            f"{counted(len(groups), 'alias means', 'aliases mean')} more than one unit",
            "A dispatcher who types it is stopped and asked which. If it is also a call sign, "
            "it always means that unit.",
            "Remove the alias from all but one.",
            Thing.UNIT,
            groups,
            is_serious=False,
        )


def _units_off_the_board(roster: Roster) -> Iterator[Finding]:
    listed = {code for code, capability in roster.capabilities.items() if capability.on_board}
    units = defaultdict(list)
    for unit in roster.units.values():
        if listed.isdisjoint(unit.capabilities):
            units[unit.type_name].append(_named(unit))
    if groups := tuple(Group(tuple(named), type_name) for type_name, named in units.items()):
        yield Finding(
            f"{counted(count_of(groups), 'unit is', 'units are')} on no next-due list",
            "They can be reported staffed, but no list on the board offers them. That is right "
            "for a utility truck, and wrong for an ambulance.",
            "Change the unit's type, or tick “list on the board” for one of its capabilities.",
            Thing.UNIT,
            groups,
            is_serious=False,
        )
