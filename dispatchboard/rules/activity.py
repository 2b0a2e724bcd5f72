"""What a unit is doing when it is not in quarters."""

from dataclasses import dataclass
from enum import StrEnum


class Status(StrEnum):
    DISPATCHED = "dispatched"
    RESPONDING = "responding"
    ON_SCENE = "on scene"
    TRANSPORTING = "transporting"
    BUSY = "busy"  # on a call that is kept only in CAD
    CLEAR = "clear"  # free again, but not yet home


@dataclass(frozen=True, slots=True)
class Activity:
    status: Status
    call_id: int | None = None
    left_quarters: bool = True  # False for a unit that was dispatched there and has not answered

    @property
    def is_committed(self) -> bool:
        return self.status is not Status.CLEAR

    def __str__(self) -> str:
        return f"{self.status}, call {self.call_id}" if self.call_id else self.status
