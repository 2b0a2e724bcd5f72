"""How an app above this one warns of what a change would do: `settings.OFFICER_WARNINGS`."""

from collections.abc import Callable, Iterable, Sequence

from django.conf import settings
from django.utils.module_loading import import_string

from staffing.queries.agency_state import AgencyState
from staffing.rules.updates import Update

Warner = Callable[[AgencyState, Sequence[Update]], Iterable[str]]


def warnings_of(state: AgencyState, updates: Sequence[Update]) -> tuple[str, ...]:
    """Shown before sending. They never stop a change."""
    warners: Iterable[Warner] = map(import_string, settings.OFFICER_WARNINGS)
    return tuple(warning for warn in warners for warning in warn(state, updates))
