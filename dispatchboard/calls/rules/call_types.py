"""What a call type must be, whether it is typed into the admin or imported."""

from collections.abc import Iterable

from dispatchboard.calls.rules.changes import MOST_NEEDS
from portal.refusals import Refused
from staffing.rules.roster import name_key


def check_need_count(count: int) -> None:
    if not count:
        raise Refused("A call type with no need would alert nobody. Give it at least one.")
    if count > MOST_NEEDS:
        raise Refused(f"A call type can have at most {MOST_NEEDS} needs. Remove some.")


def check_lowest_level(capability: str, *, staffed_by_level: bool) -> None:
    if not staffed_by_level:
        raise Refused(
            f"No {capability} unit is staffed by level, so none could ever meet a lowest level. "
            "Leave the level out."
        )


def check_spellings(name: str, code: str, others: Iterable[tuple[str, str]]) -> None:
    """A dispatcher types either, so neither can be the name or the code of another in use."""
    taken = {name_key(word): other[0] for other in others for word in other if word}
    for field, word in (("name", name), ("code", code)):
        if holder := taken.get(name_key(word)):
            raise Refused(f"“{word}” already means {holder}. Choose another.", field=field)
