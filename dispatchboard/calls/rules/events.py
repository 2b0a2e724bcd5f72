"""What can happen on a call. A call's state is nothing but its events, in order."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import datetime
from enum import StrEnum

from dispatchboard.rules.activity import Activity


class Kind(StrEnum):
    NEED = "need"  # note: the capability; number: how many; level: the lowest
    NEED_DROPPED = "need dropped"

    # What the dispatcher says on the air. note: why
    DISPATCH = "dispatch"
    TONE = "tone"  # unit: the vehicle in mind; counts: it stands in for a unit, as in order
    COURTESY = "courtesy"
    CHECK = "check"
    RETONE = "retone"
    INFORM = "inform"
    ADVISE = "advise"
    UNFILLED = "unfilled"
    PASSED_OVER = "passed over"

    # The clocks
    STEP = "step"  # number: the next step; counts: the clock restarts
    OFFER_SETTLED = "offer settled"
    HOLD = "hold"  # number: seconds; none resumes

    # What the field says. With no unit, it is the station that says it
    COVERED = "covered"
    RESPONDING = "responding"  # number: the crew; counts: it fills the need
    ON_SCENE = "on scene"
    TRANSPORTING = "transporting"
    CLEAR = "clear"
    CANCELLED = "cancelled"  # counts: it was swapped for another
    DECLINED = "declined"
    CREW_LEFT = "crew took another unit"

    # The scene. note: what was said
    LOCATION = "location"
    CROSS_STREETS = "cross streets"
    CHANNEL = "channel"
    CHANNEL_ACKNOWLEDGED = "channel acknowledged"
    PRIMARY = "primary"  # counts: the responding units must acknowledge it
    PRIMARY_ACKNOWLEDGED = "primary acknowledged"
    SIZE_UP = "size-up"
    SECOND_SIZE_UP = "second size-up"
    INSTRUCTIONS = "special instructions"
    MORE_RESOURCES = "request for resources"
    NOTE = "note"
    FIELD_ERROR = "recommendation error"
    CLOSED = "closed"


ALERTS = (Kind.DISPATCH, Kind.TONE, Kind.COURTESY)
SPOKEN = (Kind.CHECK, Kind.RETONE, *ALERTS, Kind.INFORM, Kind.ADVISE, Kind.UNFILLED)
REMARKS = (Kind.SIZE_UP, Kind.SECOND_SIZE_UP, Kind.INSTRUCTIONS, Kind.MORE_RESOURCES, Kind.NOTE)


@dataclass(frozen=True, slots=True)
class Event:
    kind: Kind
    need: int | None = None  # the need's number on the call
    station_id: int | None = None
    unit_id: int | None = None
    label: str = ""  # the unit, station or need as it was then called
    level_id: int | None = None
    number: int | None = None
    counts: bool = False
    note: str = ""
    other_call: int | None = None  # set when it belongs to a call other than the one acted on


@dataclass(frozen=True, slots=True)
class Decision:
    """All that one action does. It is one line in the log, and is undone as one."""

    text: str
    events: tuple[Event, ...] = ()
    moves: Mapping[int, Activity | None] = field(default_factory=dict)  # by unit; None is quarters
    cautions: tuple[str, ...] = ()
    due_at: datetime | None = None  # of the prompt that it deals with
