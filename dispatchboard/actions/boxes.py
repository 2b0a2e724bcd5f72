from collections.abc import Mapping, Sequence
from itertools import islice

from django.db import connection

from dispatchboard.models import Place
from staffing.models import DueOrder

_BATCH = 200
_INSERT = (
    f'INSERT INTO {Place._meta.db_table} (box_id, "order", position, station_id) '
    "VALUES (%s, %s, %s, %s)"
)


def write_due_orders(orders: Mapping[tuple[int, DueOrder], Sequence[int]]) -> None:
    """Replace due orders, given as station ids by box id and order. Call in `changing_setup`."""
    remaining = iter(orders.items())
    while batch := dict(islice(remaining, _BATCH)):
        for order in {order for _, order in batch}:
            box_ids = [box_id for box_id, which in batch if which == order]
            Place.objects.filter(order=order, box_id__in=box_ids).delete()
        # As plain rows: a model for each place would hold the write lock several times as long.
        with connection.cursor() as cursor:
            cursor.executemany(
                _INSERT,
                [
                    (box_id, str(order), position, station_id)
                    for (box_id, order), station_ids in batch.items()
                    for position, station_id in enumerate(station_ids, start=1)
                ],
            )
