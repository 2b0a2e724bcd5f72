"""How a long import says what it is doing."""

from collections.abc import Callable

Progress = Callable[[str], None]


def silently(step: str) -> None:
    """For a caller with nobody to tell."""
