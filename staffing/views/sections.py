"""How an app above this one adds to the officer's page: `settings.OFFICER_SECTIONS`."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field

from django.conf import settings
from django.utils.module_loading import import_string

from staffing.rules.roster import RosterAgency
from staffing.views.visits import Visit


@dataclass(frozen=True, slots=True)
class Section:
    """Drawn with the page and with each poll. Its template finds `content` under that name."""

    template: str
    content: object
    leads: bool = False  # above the staffing forms, not below them
    unavailable: Mapping[int, str] = field(default_factory=dict)  # why, by unit, staffed or not


Contributor = Callable[[Visit, RosterAgency], Iterable[Section]]


def sections_for(visit: Visit, agency: RosterAgency) -> list[Section]:
    contributors: Iterable[Contributor] = map(import_string, settings.OFFICER_SECTIONS)
    return [section for contribute in contributors for section in contribute(visit, agency)]
