"""A response clock, written as a county states it: `5:00 check; 6:00 retone, add; repeat`.

Times count from the first alert. `repeat` starts the whole list again, and `every 4:00 retone`
goes on at that interval. With neither, the clock stops after its last step.
"""

import re
from dataclasses import dataclass
from datetime import timedelta
from enum import StrEnum
from functools import lru_cache

from portal.refusals import Refused
from portal.wording import listed

SHORTEST_WAIT = timedelta(seconds=30)
LONGEST_WAIT = timedelta(minutes=60)
_MOST_STEPS = 12
_STEP = re.compile(r"(every |at )?([0-9]{1,3}:[0-5][0-9]):? (.+)")


class Act(StrEnum):
    CHECK = "check"
    RETONE = "retone"
    ADD = "add"
    ADD_FIRST_RESPONDER = "add first responder"
    ADVISE = "advise"


@dataclass(frozen=True, slots=True)
class Step:
    wait: timedelta  # since the clock last started
    acts: frozenset[Act]

    @property
    def restarts(self) -> bool:
        """A check leaves the clock running. Anything else starts it again."""
        return self.acts != {Act.CHECK}


@dataclass(frozen=True, slots=True)
class Clock:
    steps: tuple[Step, ...] = ()
    repeats_from: int | None = None

    def step(self, number: int) -> Step | None:
        """Steps are numbered from 0, and the numbers go on through the repeats."""
        if number < len(self.steps):
            return self.steps[number]
        if self.repeats_from is None:
            return None
        cycle = self.steps[self.repeats_from :]
        return cycle[(number - self.repeats_from) % len(cycle)]

    def round_from(self, number: int) -> list[tuple[int, Step]]:
        """The steps from this one up to the next that restarts the clock."""
        steps = []
        while step := self.step(number):
            steps.append((number, step))
            if step.restarts:
                break
            number += 1
        return steps

    def is_first_round(self, number: int) -> bool:
        return number < len(self.round_from(0))

    def after_an_add(self, number: int) -> int:
        """Where an add out of turn leaves it: past the add that was coming, or else at a fresh
        start of the same round."""
        coming = self.round_from(number)
        if coming and Act.ADD in coming[-1][1].acts:
            return coming[-1][0] + 1
        while number and (before := self.step(number - 1)) and not before.restarts:
            number -= 1
        return number


def minutes(length: timedelta) -> str:
    """`6:00`."""
    return "{}:{:02}".format(*divmod(int(length.total_seconds()), 60))


def read_minutes(text: str) -> timedelta:
    if not re.fullmatch(r"[0-9]{1,3}:[0-5][0-9]", text):
        raise Refused(f"“{text}” is not minutes and seconds. Type it like 5:00.")
    whole, seconds = map(int, text.split(":"))
    return timedelta(minutes=whole, seconds=seconds)


@lru_cache(maxsize=64)
def read_clock(text: str) -> Clock:
    parts = [" ".join(part.split()) for part in re.split(r"[;\n]", text.lower()) if part.strip()]
    if parts in ([], ["none"]):
        return Clock()
    if len(parts) > _MOST_STEPS:
        raise Refused(f"A clock can have at most {_MOST_STEPS} steps.")
    steps: list[Step] = []
    repeats_from = None
    started = reached = timedelta()
    for part in parts:
        if repeats_from is not None:
            raise Refused(f"“{part}” can never happen: it comes after a step that repeats.")
        if part == "repeat":
            repeats_from = 0
            continue
        match = _STEP.fullmatch(part)
        if match is None:
            raise Refused(f"“{part}” is not a step. Type a time and what to do, like 6:00 retone.")
        every = match[1] == "every "
        time = read_minutes(match[2]) + (started if every else timedelta())
        if time <= reached:
            raise Refused(f"“{part}” must come later than {minutes(reached)}.")
        step = Step(time - started, _read_acts(match[3]))
        if not SHORTEST_WAIT <= step.wait <= LONGEST_WAIT:
            limits = f"{minutes(SHORTEST_WAIT)} to {minutes(LONGEST_WAIT)}"
            raise Refused(f"“{part}” means a wait of {minutes(step.wait)}. Keep it from {limits}.")
        repeats_from = len(steps) if every else None
        steps.append(step)
        reached, started = time, time if step.restarts else started
    if repeats_from is not None and not (steps and steps[-1].restarts):
        raise Refused("A clock can repeat only after a retone, an add or an advise.")
    return Clock(tuple(steps), repeats_from)


def _read_acts(text: str) -> frozenset[Act]:
    words = re.split(r" ?, ?(?:and )?| and ", text)
    if unknown := [word for word in words if word not in tuple(Act)]:
        raise Refused(f"“{unknown[0]}” is not something a step can do. Use {listed(Act, 'or')}.")
    return frozenset(map(Act, words))
