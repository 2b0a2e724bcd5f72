"""Who would go to each box of an area at one moment, and who would be passed over."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from dispatchboard.coverage.rules.outlook import Depth, Gauge
from dispatchboard.rules.availability import Need, Reason, Situation
from dispatchboard.rules.ranking import due_order
from dispatchboard.rules.run_cards import RunCard


@dataclass(frozen=True, slots=True)
class Step:
    station: str
    unit: str
    reason: Reason | None  # None for the unit that would go
    detail: str = ""


@dataclass(frozen=True, slots=True)
class Answer:
    """Boxes that get the same unit, past the same others."""

    depth: Depth
    steps: tuple[Step, ...]
    boxes: list[str]


def answers(situation: Situation, need: Need, cards: Iterable[RunCard]) -> list[Answer]:
    """The worst first."""
    gauge, capability = Gauge(situation, need), situation.roster.capabilities[need.capability]
    boxes = defaultdict(list)
    for card in cards:
        depth = gauge.depth(card.order_for(capability))
        boxes[depth, tuple(_walk(situation, card, need, depth))].append(card.number)
    found = [Answer(depth, steps, sorted(numbers)) for (depth, steps), numbers in boxes.items()]
    return sorted(found, key=lambda answer: answer.depth.badness, reverse=True)


def _walk(situation: Situation, card: RunCard, need: Need, depth: Depth) -> Iterator[Step]:
    """As far as the unit that goes or, if none does, through the stations that make it a gap."""
    for due in due_order(situation, card, need):
        if not due.candidates:
            yield Step(due.station.name, "", Reason.NO_ROSTER)
        for one in due.candidates:
            yield Step(due.station.name, one.state.title, one.reason, one.state.detail)
            if one.reason is None:
                return
        if depth.place is None and due.place == situation.roster.gap_depth:
            return
