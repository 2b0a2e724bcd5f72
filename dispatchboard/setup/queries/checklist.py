"""What a county still has to set up, worked out from what it holds."""

from dataclasses import dataclass
from enum import StrEnum

from django.db.models import Q

from dispatchboard.calls.queries.procedure import current_procedure
from dispatchboard.calls.rules.presets import PRESETS
from dispatchboard.calls.rules.restating import matching_preset
from dispatchboard.models import Box
from portal.accounts.models import User
from portal.accounts.roles import Role
from portal.journal.models import Entry
from portal.wording import counted
from staffing.models import County
from staffing.queries.roster import current_roster

_STARTER_PRESET = next(iter(PRESETS))


class Confirmed(StrEnum):
    """The journal's kinds of entry for a person saying that a default is right for the county."""

    COUNTY = "county-confirmed"
    RULES = "rules-confirmed"


@dataclass(frozen=True, slots=True)
class Step:
    title: str
    page: str  # a URL's name
    action: str
    is_done: bool
    standing: str  # what is set, or else what is missing
    is_essential: bool = True  # the board is wrong or empty without it


def steps() -> list[Step]:
    return [*_county(), _rules(), _roster(), _run_cards(), _people()]


def essentials_are_done() -> bool:
    return all(step.is_done for step in steps() if step.is_essential)


def is_chosen(county: County, setting: str) -> bool:
    """A default counts only once a person has confirmed it."""
    is_default = getattr(county, setting) == getattr(County(), setting)
    return not is_default or Entry.objects.filter(kind=Confirmed.COUNTY).exists()


def rules_are_chosen() -> bool:
    is_default = matching_preset(current_procedure().policy) == _STARTER_PRESET
    return not is_default or Entry.objects.filter(kind=Confirmed.RULES).exists()


def _county() -> list[Step]:
    county = County.objects.get()

    def step(title: str, setting: str, missing: str) -> Step:
        value = getattr(county, setting)
        is_done = bool(value) and is_chosen(county, setting)
        standing = value if is_done else missing.format(value)
        return Step(
            title, "setup:county", f"Set the {title[0].lower()}{title[1:]}", is_done, standing
        )

    return [
        step("County name", "name", "It heads every page and every invitation."),
        step("Time zone", "time_zone", "Nobody has confirmed {}. Every time shown depends on it."),
        step("Shift starts", "shift_starts", "Nobody has confirmed {}."),
        step("Phone number of the ECC", "ecc_phone", "Officers ring it when a report cannot wait."),
    ]


def _rules() -> Step:
    is_done, preset = rules_are_chosen(), matching_preset(current_procedure().policy)
    chosen = f"The {preset.capitalize()} preset" if preset else "The county's own rules"
    standing = chosen if is_done else "Who is alerted, and what happens when nobody responds."
    return Step("Dispatch rules", "setup:rules", "Choose the rules", is_done, standing)


def _roster() -> Step:
    roster = current_roster()
    houses = {unit.station_id for unit in roster.units.values()}
    standing = (
        f"{counted(len(roster.units), 'unit')} at {counted(len(houses), 'station')}, "
        f"in {counted(len(roster.agencies), 'agency', 'agencies')}"
        if houses
        else "No units yet. Each needs a call sign, a station and a type."
    )
    return Step("Roster", "setup:import", "Import the roster", bool(houses), standing)


def _run_cards() -> Step:
    boxes = Box.objects.filter(retired=False).count()
    standing = counted(boxes, "box", "boxes") if boxes else "No boxes yet, so nobody is next due."
    return Step("Run cards", "setup:import", "Import the run cards", bool(boxes), standing)


def _people() -> Step:
    people = list(User.objects.filter(~Q(role__in=[Role.ADMIN, Role.WALL]), is_active=True))
    joined = sum(person.has_joined for person in people)
    standing = (
        f"{joined:,} of {counted(len(people), 'person', 'people')} joined"
        if people
        else "No officers or dispatchers yet."
    )
    is_done = bool(people) and joined == len(people)
    return Step("People", "setup:people", "Invite people", is_done, standing, is_essential=False)
