from collections.abc import Collection, Mapping
from datetime import datetime

from dispatchboard.actions.boxes import write_due_orders
from dispatchboard.models import Box
from dispatchboard.queries.order_edits import preview_edit, station_codes
from dispatchboard.rules.order_edits import (
    BoxChange,
    EditPlan,
    OrderEdit,
    dual_in_words,
    order_in_words,
)
from portal.accounts.actor import Actor
from portal.accounts.roles import Can
from portal.journal.actions import changing_setup
from portal.refusals import Refused
from staffing.models import DueOrder


def edit_due_orders(
    *, by: Actor, edit: OrderEdit, box_ids: Collection[int] | None, previewed: str, now: datetime
) -> EditPlan:
    """Make exactly the change whose plan had the fingerprint `previewed`, or none."""
    by.require(Can.ADMINISTER)
    with changing_setup(by, now) as change:
        plan = preview_edit(edit, box_ids)
        if plan.fingerprint != previewed:
            raise Refused(
                "The boxes, or your choices, changed after the preview, so nothing was saved. "
                "Check the new preview, then confirm it."
            )
        write_due_orders(
            {
                (box.after.id, DueOrder(name)): box.after.orders[name]
                for box in plan.changes
                for name in box.orders
            }
        )
        codes = station_codes()
        for box in plan.changes:
            if box.after.dual != box.before.dual:
                first, second = box.after.dual or (None, None)
                Box.objects.filter(pk=box.after.id).update(dual_first=first, dual_second=second)
            change.record("box-changed", _entry(edit, box, codes))
    return plan


def _entry(edit: OrderEdit, box: BoxChange, codes: Mapping[int, str]) -> str:
    parts = [
        f"in the {name} order, {order_in_words(edit, box, name, codes)}" for name in box.orders
    ]
    if dual := dual_in_words(box, codes):
        parts.append(f"dual response {dual}")
    return f"Changed box “{box.after.number}”: {'; '.join(parts)}."
