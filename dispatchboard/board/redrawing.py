"""A change touches little of the board, so the rest is not drawn again.

Both caches go by the values that a template is given, so neither can be out of date. Give them
only plain data, which is equal just when it reads the same: never a model instance or a request.
"""

from collections.abc import Hashable
from functools import lru_cache

from django.template.loader import render_to_string
from django.utils.safestring import SafeString

_last_drawn: dict[str, tuple[dict[str, object], SafeString]] = {}


def draw_part(template: str, **context: object) -> SafeString:
    """For a template that the board has one of."""
    last = _last_drawn.get(template)
    if last is None or last[0] != context:
        last = _last_drawn[template] = context, render_to_string(template, context)
    return last[1]


@lru_cache(maxsize=4096)
def draw_piece(template: str, **context: Hashable) -> SafeString:
    """For a template that it has many of."""
    return render_to_string(template, context)
