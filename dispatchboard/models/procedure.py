"""The county's dispatch rules and call types, as the admin edits them."""

from dataclasses import asdict
from enum import StrEnum
from typing import Any

from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models

from dispatchboard.calls.rules.changes import MOST_OF_A_NEED
from dispatchboard.calls.rules.checking import DEEPEST
from dispatchboard.calls.rules.clocks import read_clock
from dispatchboard.calls.rules.policy import (
    CallKind,
    Policy,
    ResponseMode,
    Selection,
    Treatment,
    Walk,
)
from portal.forms import invalid_if_refused
from staffing.models import Capability, Level
from staffing.models.naming import Retirable, unique_name

_SIDES = ("transport", "fire")


def choices_of(options: type[StrEnum]) -> list[tuple[str, str]]:
    return [(one.value, one.value.capitalize().replace("Ems", "EMS")) for one in options]


def validate_clock(text: str) -> None:
    with invalid_if_refused():
        read_clock(text)


def _choice(name: str, options: type[StrEnum]) -> "models.CharField[str, str]":
    return models.CharField(name, max_length=20, choices=choices_of(options))


def _clock(name: str) -> "models.CharField[str, str]":
    return models.CharField(name, max_length=300, blank=True, validators=[validate_clock])


def _depth(name: str) -> "models.PositiveSmallIntegerField[int, int]":
    return models.PositiveSmallIntegerField(name, validators=[MaxValueValidator(DEEPEST)])


class DispatchRules(models.Model):
    """The county's `Policy`, a column for each setting. There is one row."""

    transport_walk = _choice("transport: walk", Walk)
    transport_depth = _depth("transport: depth")
    transport_unstaffed = _choice("transport: unstaffed station", Treatment)
    transport_committed = _choice("transport: committed station", Treatment)
    fire_walk = _choice("fire: walk", Walk)
    fire_depth = _depth("fire: depth")
    fire_unstaffed = _choice("fire: unstaffed station", Treatment)
    fire_committed = _choice("fire: committed station", Treatment)

    ems_transport = _clock("EMS call: transport")
    ems_other = _clock("EMS call: other units")
    crash_transport = _clock("crash: transport")
    crash_other = _clock("crash: other units")
    fire_transport = _clock("fire call: transport")
    fire_other = _clock("fire call: other units")
    mutual_aid = _clock("mutual aid given")
    first_responder_follows_transport = models.BooleanField()
    dual_follow_up = models.BooleanField("dual response follow-up")
    covered_within = models.DurationField(null=True, blank=True)
    covered_allows = models.DurationField(null=True, blank=True)

    career_phrase = models.CharField(max_length=200, blank=True)
    career_starts = models.TimeField("career hours start")
    career_ends = models.TimeField("career hours end")
    career_weekends = models.BooleanField("career hours include weekends")

    class Meta:
        verbose_name = "dispatch rules"
        verbose_name_plural = "dispatch rules"
        constraints = [models.CheckConstraint(condition=models.Q(id=1), name="one_set_of_rules")]

    def __str__(self) -> str:
        return "Dispatch rules"

    @classmethod
    def holding(cls, policy: Policy) -> "DispatchRules":
        values: dict[str, Any] = asdict(policy)
        for side in _SIDES:
            values |= {f"{side}_{name}": value for name, value in values.pop(side).items()}
        return cls(pk=1, **values)

    @property
    def policy(self) -> Policy:
        values = {field.name: getattr(self, field.name) for field in self._meta.fields[1:]}
        for side in _SIDES:
            values[side] = Selection(
                Walk(values.pop(f"{side}_walk")),
                values.pop(f"{side}_depth"),
                Treatment(values.pop(f"{side}_unstaffed")),
                Treatment(values.pop(f"{side}_committed")),
            )
        return Policy(**values)


class CallType(Retirable):
    name = models.CharField(max_length=60, help_text="Short: it is read on the air.")
    code = models.CharField(max_length=10, blank=True, help_text="A few letters to type for it.")
    kind = _choice("kind", CallKind)
    mode = models.CharField(
        "response mode",
        max_length=20,
        choices=choices_of(ResponseMode),
        default=ResponseMode.UNSTATED.value,
    )
    notify_command_staff = models.BooleanField(
        "tell command staff", default=False, help_text="They are told as each such call starts."
    )
    is_example = models.BooleanField(
        "example to edit", default=False, help_text="Untick once its needs are the county's own."
    )

    class Meta:
        ordering = ["name"]
        constraints = [unique_name("name", name="call_type_name_unique")]

    def __str__(self) -> str:
        return self.name


class CallTypeNeed(models.Model):
    call_type = models.ForeignKey(CallType, models.CASCADE, related_name="needs")
    position = models.PositiveSmallIntegerField(default=1, help_text="Needs are taken in order.")
    capability = models.ForeignKey(Capability, models.PROTECT, related_name="+")
    count = models.PositiveSmallIntegerField(
        "units", default=1, validators=[MinValueValidator(1), MaxValueValidator(MOST_OF_A_NEED)]
    )
    lowest_level = models.ForeignKey(Level, models.PROTECT, null=True, blank=True, related_name="+")

    class Meta:
        verbose_name = "need"
        ordering = ["position", "id"]

    def __str__(self) -> str:
        level = f" at {self.lowest_level} or higher" if self.lowest_level else ""
        return f"{self.count} × {self.capability}{level}"
