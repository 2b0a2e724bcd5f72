"""Small pieces of English for messages."""

from collections.abc import Iterable


def listed(words: Iterable[str], joiner: str = "and") -> str:
    """`A`, `A and B`, `A, B and C`."""
    *most, last = list(words) or [""]
    return f"{', '.join(most)} {joiner} {last}" if most else last


def counted(number: int, noun: str, plural: str = "") -> str:
    """`1 box`, `2 boxes`."""
    return f"{number:,} {noun if number == 1 else plural or noun + 's'}"
