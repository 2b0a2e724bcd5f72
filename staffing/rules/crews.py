"""Minimum crew, and a crew in words."""

from dataclasses import dataclass

from portal.refusals import Refused
from portal.wording import counted, listed
from staffing.rules.roster import RosterLevel, RosterUnit

LARGEST_CREW = 20


@dataclass(frozen=True, slots=True)
class Crew:
    """Who is aboard. A report that gives none of these vouches for the minimum."""

    total: int | None = None
    paramedics: int | None = None
    emts: int | None = None

    def __bool__(self) -> bool:
        return self.total is not None or self.gives_training

    def __str__(self) -> str:
        parts = [] if self.total is None else [f"crew of {self.total}"]
        trained = ((self.paramedics, "paramedic"), (self.emts, "EMT"))
        return ", ".join(parts + [counted(n, noun) for n, noun in trained if n is not None])

    @property
    def gives_training(self) -> bool:
        return self.paramedics is not None or self.emts is not None

    @property
    def trained(self) -> int:
        """A paramedic counts as an EMT."""
        return (self.paramedics or 0) + (self.emts or 0)

    def check(self) -> None:
        counts = [n for n in (self.total, self.paramedics, self.emts) if n is not None]
        if any(not 0 <= n <= LARGEST_CREW for n in counts):
            raise Refused(f"A crew count must be from 0 to {LARGEST_CREW}.", field="crew")
        if self.total is not None and self.trained > self.total:
            raise Refused(
                f"A crew of {self.total} cannot hold {self.trained} paramedics and EMTs. "
                "Count each person once.",
                field="crew",
            )


def shortfall(unit: RosterUnit, level: RosterLevel | None, crew: Crew) -> str:
    """What this crew lacks, as `needs a crew of 3, has 2`. Empty if it is enough."""
    if not crew:
        return ""
    paramedics, emts = (level.min_paramedics, level.min_emts) if level else (0, 0)
    lacks = []
    if crew.gives_training:
        if (crew.paramedics or 0) < paramedics:
            lacks.append(f"{counted(paramedics, 'paramedic')}, has {crew.paramedics or 0}")
        if crew.trained < emts:
            lacks.append(f"{counted(emts, 'EMT')}, has {crew.trained}")
    aboard = crew.trained if crew.total is None else crew.total
    minimum = max(unit.min_crew, paramedics, emts, 1)
    if not lacks and aboard < minimum:
        lacks.append(f"a crew of {minimum}, has {aboard}")
    return f"needs {listed(lacks)}" if lacks else ""


def describe_crew(unit: RosterUnit, level: RosterLevel | None, crew: Crew) -> str:
    """`Medic 100 staffed`, `M1107 staffed at Medic (crew of 2)`."""
    at_level = f" at {level.name}" if level and not unit.call_sign.isdigit() else ""
    aboard = f" ({crew})" if crew else ""
    return f"{unit.title(level)} staffed{at_level}{aboard}"


def understaffed_caution(unit: RosterUnit, level: RosterLevel | None, crew: Crew) -> str:
    if lacks := shortfall(unit, level, crew):
        return f"{unit.title(level)} {lacks}. It shows as understaffed and will not be dispatched."
    return ""
