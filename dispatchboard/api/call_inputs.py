"""What a program sends about a call."""

from datetime import timedelta
from typing import Annotated, Literal

from pydantic import Field, StringConstraints

from dispatchboard.calls.actions.prompts import LONGEST_HOLD
from dispatchboard.calls.rules.policy import Procedure
from dispatchboard.calls.rules.recommending import LONGEST_DETAIL, CallRequest
from dispatchboard.rules.availability import Situation
from dispatchboard.rules.run_cards import find_box
from portal.api.paging import Paging
from portal.api.schemas import ONE_LINE, Input, Instant, Name
from portal.refusals import Refused
from staffing.rules.roster import Roster, name_key

Detail = Annotated[
    str, StringConstraints(strip_whitespace=True, max_length=LONGEST_DETAIL, pattern=ONE_LINE)
]


class CallsQuery(Paging):
    state: Literal["open", "closed", "all"] = "open"
    opened_since: Instant | None = None


class CallFacts(Input):
    call_type: Name = Field(examples=["SP"])
    """Its whole name, or its code."""
    box: Name | None = Field(None, examples=["0101"])
    """A box's number, or `station R1` for that station's area."""
    stations: list[Name] = Field([], max_length=20)
    """For mutual aid, in place of a box: the stations to alert."""
    requestor: Detail = ""
    """Who is asking, on a mutual aid call."""
    location: Detail = ""
    cross_streets: Detail = ""
    channel: Detail = ""

    def as_request(self, situation: Situation, procedure: Procedure) -> tuple[CallRequest, str]:
        """What is asked for, and a note on how the box was read."""
        roster, plan = situation.roster, procedure.find_call_type(self.call_type)
        # A dispatcher sees what a few letters came to. A program does not, so never guess.
        if name_key(self.call_type) not in (name_key(plan.name), name_key(plan.code)):
            message = f"There is no call type “{self.call_type}”. Did you mean {plan.name}?"
            raise Refused(message, field="call_type")
        if self.box and self.stations:
            raise Refused("Give either a box or stations, but not both.", field="stations")
        found = find_box(situation.cards, roster, self.box) if self.box else None
        stations = (
            station_id(roster, name, f"stations[{n}]") for n, name in enumerate(self.stations)
        )
        request = CallRequest(
            plan,
            found.card if found else None,
            tuple(dict.fromkeys(stations)),
            **self.model_dump(include={"requestor", "location", "cross_streets", "channel"}),
        )
        return request, found.note if found else ""


class NewCall(CallFacts):
    signature: Name | None = None
    """A recommendation's. If that no longer holds, nothing is started and the answer is 409."""


class Details(Input):
    """What is left out stays as it is. An empty string clears it."""

    location: Detail | None = None
    cross_streets: Detail | None = None
    channel: Detail | None = None


class Nothing(Input):
    """Send no body, or an empty object."""


class Confirmation(Input):
    prompt: Name
    """The `key` of the call's due prompt."""


class Overruling(Confirmation):
    reason: Detail


class Hold(Input):
    minutes: int = Field(strict=True, ge=1, le=LONGEST_HOLD // timedelta(minutes=1))
    reason: Detail


def station_id(roster: Roster, name: str, field: str) -> int:
    if station := roster.station_named(name):
        return station.id
    raise Refused(f"There is no station “{name}”.", field=field)
