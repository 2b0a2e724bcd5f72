from collections.abc import Mapping, Sequence
from itertools import islice

from dispatchboard.models import Place
from staffing.models import DueOrder

_BATCH = 200


def write_due_orders(orders: Mapping[tuple[int, DueOrder], Sequence[int]]) -> None:
    """Replace due orders, given as station ids by box id and order. Call in `changing_setup`."""
    remaining = iter(orders.items())
    while batch := dict(islice(remaining, _BATCH)):
        for order in {order for _, order in batch}:
            box_ids = [box_id for box_id, which in batch if which == order]
            Place.objects.filter(order=order, box_id__in=box_ids).delete()
        Place.objects.bulk_create(
            Place(box_id=box_id, order=order, position=position, station_id=station_id)
            for (box_id, order), station_ids in batch.items()
            for position, station_id in enumerate(station_ids, start=1)
        )
