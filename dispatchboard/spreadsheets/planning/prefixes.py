"""Run cards from a CAD write `FIRE/901` for our 901, and `MCF/709` for a neighbour's 709."""

from collections import Counter, defaultdict
from collections.abc import Collection, Sequence

from staffing.rules.roster import name_key


def split_prefix(code: str) -> tuple[str, str]:
    """`FIRE` and `901`. A code with no prefix has the prefix ""."""
    prefix, slash, rest = code.partition("/")
    return (name_key(prefix).upper(), rest.strip()) if slash and rest.strip() else ("", code)


def own_prefix(orders: Sequence[Sequence[str]], rostered: Collection[str]) -> str | None:
    """The prefix that these orders give the county's own stations, or None if that is not clear.

    Neighbours reuse numbers, so a match proves nothing alone. Two signs must agree: the prefix is
    first due in most boxes, and no other fits more of the roster, which is given as name keys.
    """
    fits = defaultdict(set)
    for prefix, rest in map(split_prefix, {code for order in orders for code in order}):
        if name_key(rest) in rostered:
            fits[prefix].add(name_key(rest))
    firsts = Counter(split_prefix(order[0])[0] for order in orders)
    leader, boxes = firsts.most_common(1)[0]
    fits_best = len(fits[leader]) >= max(1, *map(len, fits.values()))
    return leader if fits_best and boxes * 2 > len(orders) else None
