"""One change to a station, made in many boxes' due orders at once."""

import hashlib
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from enum import StrEnum

from dispatchboard.rules.run_cards import MAIN, RunCard
from portal.refusals import Refused
from portal.wording import ordinal


class How(StrEnum):
    REPLACE = "replace"
    BEFORE = "before"
    AFTER = "after"
    AT_PLACE = "place"
    REMOVE = "remove"

    @property
    def takes_other(self) -> bool:
        return self in (How.REPLACE, How.BEFORE, How.AFTER)


@dataclass(frozen=True, slots=True)
class OrderEdit:
    station: int  # the one that is put in, or removed
    how: How
    other: int | None = None  # the one that it replaces, or goes next to
    place: int | None = None  # 1 is first due

    def __post_init__(self) -> None:
        if self.how.takes_other and self.other in (None, self.station):
            raise Refused("Choose the other station. It cannot be the same one.", field="other")
        if self.how is How.AT_PLACE and (self.place or 0) < 1:
            raise Refused("Give the place. 1 is first due.", field="place")


@dataclass(frozen=True, slots=True)
class BoxChange:
    before: RunCard
    after: RunCard

    @property
    def orders(self) -> list[str]:
        return [name for name, due in self.before.orders.items() if due != self.after.orders[name]]

    @property
    def changes_first_due(self) -> bool:
        return any(due[:1] != self.after.orders[n][:1] for n, due in self.before.orders.items())

    @property
    def ends_dual_response(self) -> bool:
        return bool(self.before.dual and not self.after.dual)


@dataclass(frozen=True, slots=True)
class EditPlan:
    edit: OrderEdit
    changes: tuple[BoxChange, ...]
    left_alone: int
    fingerprint: str  # of the edit and of every box that it looked at


def plan_edit(edit: OrderEdit, cards: Iterable[RunCard], *, longest: int) -> EditPlan:
    pairs = [BoxChange(card, _edited_card(edit, card, longest)) for card in cards]
    changes = tuple(pair for pair in pairs if pair.orders)
    seen = repr((edit, [pair.before for pair in pairs])).encode()
    return EditPlan(edit, changes, len(pairs) - len(changes), hashlib.sha256(seen).hexdigest())


def edited_order(edit: OrderEdit, order: tuple[int, ...]) -> tuple[int, ...]:
    """A station that is already in the order is moved, so that it is never there twice."""
    rest = tuple(one for one in order if one != edit.station)
    if edit.how is How.REMOVE:
        return rest
    if edit.how is How.AT_PLACE and edit.place:
        index = edit.place - 1
    elif edit.other not in order:
        return order
    elif edit.how is How.REPLACE:
        # Where both are due, the one that stays takes the earlier place.
        return tuple(dict.fromkeys(edit.station if one == edit.other else one for one in order))
    else:
        index = rest.index(edit.other) + (edit.how is How.AFTER)
    return (*rest[:index], edit.station, *rest[index:])


def _edited_card(edit: OrderEdit, card: RunCard, longest: int) -> RunCard:
    orders = {name: edited_order(edit, order) for name, order in card.orders.items()}
    if card.orders.get(MAIN) and not orders[MAIN]:
        raise Refused(
            f"Box {card.number} would have no station left in its main order. "
            "Add another to it first, or replace this one."
        )
    if any(len(order) > longest for order in orders.values()):
        raise Refused(
            f"An order holds up to {longest} stations, and one of box {card.number}'s is full. "
            "Remove a station from it first."
        )
    replaced = edit.other if edit.how is How.REPLACE else None
    dual = tuple(edit.station if one == replaced else one for one in card.dual)
    still_due = {one for one in dual if any(one in order for order in orders.values())}
    return replace(card, orders=orders, dual=dual if len(still_due) == 2 else ())


def order_in_words(edit: OrderEdit, change: BoxChange, name: str, codes: Mapping[int, str]) -> str:
    """`R1 leaves 1st, R2 moves from 4th to 1st`."""
    before, after = change.before.orders[name], change.after.orders[name]
    words = []
    for station in (edit.other, edit.station):
        if station is None or (station == edit.other and edit.how is not How.REPLACE):
            continue
        was, now = (ordinal(o.index(station) + 1) if station in o else "" for o in (before, after))
        if not now:
            words.append(f"{codes[station]} leaves {was}")
        elif not was:
            words.append(f"{codes[station]} goes in {now}")
        elif was != now:
            words.append(f"{codes[station]} moves from {was} to {now}")
    return ", ".join(words if after else [*words, "so the main order is followed"])


def dual_in_words(change: BoxChange, codes: Mapping[int, str]) -> str:
    was, now = (" and ".join(codes[s] for s in c.dual) for c in (change.before, change.after))
    if was == now:
        return ""
    return f"{was} becomes {now}" if now else f"{was} ends"
