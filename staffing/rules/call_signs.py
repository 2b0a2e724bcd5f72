"""Work out which unit a typed name means."""

import difflib
import re
from dataclasses import dataclass

from portal.refusals import Refused
from portal.wording import listed
from staffing.rules.roster import Roster, RosterLevel, RosterUnit, name_key


@dataclass(frozen=True, slots=True)
class NamedUnit:
    unit: RosterUnit
    level: RosterLevel | None  # if the name gave one, as `MDC100` does

    @property
    def level_id(self) -> int | None:
        return self.level.id if self.level else None


class UnknownUnit(Refused):
    def __init__(self, message: str, typed: str, suggestions: list[str]) -> None:
        if suggestions:
            message += f" Did you mean {listed(suggestions, 'or')}?"
        super().__init__(message, field="unit")
        self.typed = typed
        self.suggestions = suggestions


def find_unit(roster: Roster, typed: str) -> NamedUnit:
    """Call signs and aliases come first. Failing those, read it as a level or type and a number."""
    level, rest = _split_level(roster, typed)
    units = roster.units_named(typed)
    if not units and level:
        units = tuple(unit for unit in roster.units_named(rest) if unit.has_levels) or tuple(
            unit for unit in roster.units.values() if unit.has_levels and _number(unit) == rest
        )
    if not units:
        level, units = None, _by_type_and_number(roster, typed)
    if len(units) == 1:
        return NamedUnit(units[0], level if units[0].has_levels else None)
    if units:
        signs = [unit.call_sign for unit in units]
        raise UnknownUnit(f"“{typed}” could be more than one unit.", typed, signs)
    raise UnknownUnit(f"There is no unit “{typed}”.", typed, _suggestions(roster, typed))


def leading_units(roster: Roster, line: str) -> tuple[list[NamedUnit], str]:
    """The units that a line starts with, as in `E1103 and Medic 1103 ...`, and the rest of it."""
    words = line.replace(",", " , ").split()
    named: dict[int, NamedUnit] = {}
    while True:
        found, words = _leading_unit(roster, words)
        named[found.unit.id] = found
        if len(words) < 2 or words[0].lower() not in ("and", "&", ","):
            return list(named.values()), " ".join(words).replace(" ,", ",")
        words = words[2:] if words[1].lower() == "and" else words[1:]


def _leading_unit(roster: Roster, words: list[str]) -> tuple[NamedUnit, list[str]]:
    # A name ends at its number, so that the hours after it are never read as part of it.
    most = next((n for n, word in enumerate(words, 1) if re.search(r"\d", word)), len(words))
    for length in range(most, 0, -1):
        if roster.units_named(" ".join(words[:length])):
            most = length
            break
    else:
        if roster.units_named(" ".join(words[: most + 1])):
            most += 1  # as in "Boat 15 B"
    return find_unit(roster, " ".join(words[:most])), words[most:]


def _split_level(roster: Roster, typed: str) -> tuple[RosterLevel | None, str]:
    key = name_key(typed)
    for spelling in sorted(roster.levels_by_spelling, key=len, reverse=True):
        if key.startswith(spelling) and key != spelling:
            return roster.levels_by_spelling[spelling], key.removeprefix(spelling).lstrip("-")
    return None, key


def _by_type_and_number(roster: Roster, typed: str) -> tuple[RosterUnit, ...]:
    """`Engine 11` for E11, and `Ambulance 100` for 100."""
    key = name_key(typed)
    return tuple(
        unit
        for unit in roster.units.values()
        for name in {_number(unit), unit.call_sign}
        if name and name_key(unit.type_name + name) == key
    )


def _number(unit: RosterUnit) -> str:
    return re.sub(r"\D", "", unit.call_sign)


def _suggestions(roster: Roster, typed: str) -> list[str]:
    """Units with the same number, then names that are spelled nearly alike."""
    level, rest = _split_level(roster, typed)
    digits = re.sub(r"\D", "", typed)
    same_number = [unit for unit in roster.units.values() if digits and _number(unit) == digits]
    same_number.sort(key=lambda unit: unit.call_sign[0].casefold() != name_key(typed)[:1])
    names = {
        name_key(name): unit
        for unit in roster.units.values()
        for name in (unit.call_sign, *unit.aliases)
        if unit.has_levels or not level
    }
    alike = [names[key] for key in difflib.get_close_matches(rest, names, cutoff=0.6)]
    return [
        f"{level.name} {unit.call_sign}" if level and unit.has_levels else unit.call_sign
        for unit in dict.fromkeys(same_number + alike)
    ][:3]
