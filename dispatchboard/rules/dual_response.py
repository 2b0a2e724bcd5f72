from collections.abc import Collection

from portal.refusals import Refused


def check_dual_response(first: object, second: object, due: Collection[object]) -> None:
    """`due` is every station in the box's orders. One that is in none would never be alerted."""
    if first is None and second is None:
        return
    if first is None or second is None or first == second:
        raise Refused("Dual response takes two different stations, or none.", field="dual_second")
    for field, station in (("dual_first", first), ("dual_second", second)):
        if station not in due:
            raise Refused(
                f"{station} is a dual response station, but is not in this box's due order. "
                "Add it to the order, or choose another.",
                field=field,
            )
