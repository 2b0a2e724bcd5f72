"""Who is looking, at which agency, and when: what each of the officer's views starts from."""

from contextlib import suppress
from datetime import UTC, datetime
from functools import cached_property

from django.http import Http404, HttpRequest
from django.utils import timezone

from portal.accounts.access import actor_for
from portal.accounts.actor import Actor
from portal.journal.queries import read_pulse
from staffing.queries.agencies import agency_open_to
from staffing.queries.agency_state import AgencyState, agency_state
from staffing.queries.roster import current_roster
from staffing.rules.roster import RosterUnit
from staffing.rules.shifts import Shift


class Visit:
    def __init__(
        self, request: HttpRequest, actor: Actor | None = None, now: datetime | None = None
    ) -> None:
        self.request = request
        self.now = now or timezone.now()
        self.actor = actor or actor_for(request)
        pulse = read_pulse()
        self.roster = current_roster(pulse)
        # Reports start and end on the minute. The advice to phone can fall due at any second,
        # and this keeps it within ten.
        self.version = f"{pulse.stamp}-{self.now:%d%H%M}{self.now.second // 10}"

    def state_of(self, agency_id: int) -> AgencyState:
        """Refuses an agency that is not open to this person."""
        agency = agency_open_to(self.actor, self.roster, agency_id)
        return agency_state(self.roster, agency, self.now)

    def unit(self, unit_id: int) -> RosterUnit:
        if unit_id not in self.roster.units:
            raise Http404("That unit is not on the roster.")
        return self.roster.units[unit_id]

    def number(self, name: str) -> int | None:
        """An id from the query string."""
        text = self.request.GET.get(name, "")
        return int(text) if text.isdecimal() and len(text) < 18 else None

    @cached_property
    def shift_asked_for(self) -> Shift | None:
        with suppress(ValueError, OverflowError):
            instant = datetime.strptime(self.request.GET.get("shift", ""), "%Y%m%dT%H%M%z")
            return self.roster.clock.shift_at(instant)
        return None

    @property
    def heard_at(self) -> str:
        return self.roster.clock.to_the_second(self.now)

    def context(self) -> dict[str, object]:
        return {"roster": self.roster, "version": self.version, "heard_at": self.heard_at}


def shift_key(shift: Shift) -> str:
    """How an address names a shift: by its start, so that it means the same one tomorrow."""
    return f"{shift.period.start.astimezone(UTC):%Y%m%dT%H%MZ}"
