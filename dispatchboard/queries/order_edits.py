from collections.abc import Collection

from dispatchboard.models import Box
from dispatchboard.models.boxes import LONGEST_ORDER
from dispatchboard.queries.run_cards import read_cards
from dispatchboard.rules.order_edits import EditPlan, How, OrderEdit, plan_edit
from portal.refusals import Refused
from staffing.models import Station


def preview_edit(edit: OrderEdit, box_ids: Collection[int] | None) -> EditPlan:
    """`None` is every box. Retired ones count, so that they are right when they are restored."""
    in_use = Station.objects.filter(pk=edit.station, retired=False)
    if edit.how is not How.REMOVE and not in_use.exists():
        raise Refused("That station is retired. Restore it, or choose another.", field="station")
    boxes = Box.objects.all() if box_ids is None else Box.objects.filter(pk__in=box_ids)
    return plan_edit(edit, read_cards(boxes), longest=LONGEST_ORDER)


def station_codes() -> dict[int, str]:
    return dict(Station.objects.values_list("pk", "code"))
