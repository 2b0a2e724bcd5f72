"""The inputs that several forms share: level, crew and hours."""

from dataclasses import asdict
from typing import Any

from django import forms

from staffing.rules.crews import LARGEST_CREW, Crew
from staffing.rules.hours import LONGEST_HOURS
from staffing.rules.roster import Roster, RosterUnit
from staffing.rules.updates import NoCrew, Staffed

NO_CREW = "none"
STAFFED = "staffed"
CREW_FIELDS = ("total", "paramedics", "emts")
CREW_BUT_NO_CREW = "You gave a crew and chose No crew. Choose how it is staffed, or clear the crew."


def hours_field(label: str, example: str, *, required: bool = True) -> forms.CharField:
    return forms.CharField(
        label=label,
        help_text=example,
        required=required,
        max_length=LONGEST_HOURS,
        error_messages={"required": f"Type the hours. {example}"},
        widget=forms.TextInput({"autocapitalize": "none", "spellcheck": "false"}),
    )


def level_field(roster: Roster, unit: RosterUnit, *, or_no_crew: bool = True) -> forms.ChoiceField:
    levels = [(str(level.id), level.name) for level in roster.offered_levels]
    choices = levels if unit.has_levels else [(STAFFED, "Staffed")]
    if or_no_crew:
        choices.insert(0, (NO_CREW, "No crew"))
    problem = "Choose a level." if unit.has_levels else "Choose whether it is staffed."
    return forms.ChoiceField(
        label="Level" if unit.has_levels else "Staffing",
        choices=choices,
        widget=forms.RadioSelect,
        error_messages={"required": problem, "invalid_choice": problem},
    )


def crew_fields(unit: RosterUnit, known: Crew | None = None) -> dict[str, forms.Field]:
    """The counts that decide whether this unit has its minimum, and any already reported."""
    matters = {"total": not unit.has_levels or unit.min_crew > 1}
    labels = {"total": "Crew", "paramedics": "Paramedics", "emts": "EMTs"}
    problem = f"Give a whole number from 0 to {LARGEST_CREW}, or leave it empty."
    return {
        name: forms.IntegerField(
            label=labels[name],
            required=False,
            min_value=0,
            max_value=LARGEST_CREW,
            error_messages=dict.fromkeys(("invalid", "min_value", "max_value"), problem),
            widget=forms.NumberInput({"inputmode": "numeric"}),
        )
        for name, count in asdict(known or Crew()).items()
        if matters.get(name, unit.has_levels) or count is not None
    }


def initial_from(report: Staffed | NoCrew) -> dict[str, Any]:
    if isinstance(report, NoCrew):
        return {"level": NO_CREW}
    return {"level": str(report.level_id or STAFFED), **asdict(report.crew)}


def level_id_in(cleaned: dict[str, Any]) -> int | None:
    level = cleaned.get("level", STAFFED)
    return None if level == STAFFED else int(level)


def crew_in(cleaned: dict[str, Any]) -> Crew:
    return Crew(*(cleaned.get(name) for name in CREW_FIELDS))
