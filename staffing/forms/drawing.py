"""What a form showed when it was drawn. It travels with the form, signed."""

import secrets
from dataclasses import astuple, dataclass, field
from datetime import datetime
from typing import Any

from django.core import signing

from staffing.rules.crews import Crew
from staffing.rules.periods import Period
from staffing.rules.updates import BackInService, NoCrew, Staffed, Withdraw

Shown = Staffed | NoCrew | Withdraw | BackInService


@dataclass(frozen=True, slots=True)
class Drawing:
    kind: str  # which form
    at: datetime  # typed hours are read against this, however late the form is sent
    seen: int  # the agency's latest submission
    shift_start: datetime
    unit_id: int | None = None
    reported: tuple[Shown, ...] = ()  # what it showed as already known
    offered: tuple[Shown, ...] = ()  # what it sends if nothing is touched
    token: str = field(default_factory=lambda: secrets.token_urlsafe(9))

    def signed(self, agency_id: int) -> str:
        times = [self.at.isoformat(), self.shift_start.isoformat()]
        shown = [[_packed(one) for one in group] for group in (self.reported, self.offered)]
        content = [self.kind, self.seen, self.unit_id, self.token, times, shown]
        return _signer(agency_id).sign_object(content, compress=True)

    @classmethod
    def read(cls, text: str, agency_id: int) -> "Drawing":
        """Raises `BadSignature` unless this server drew it for this agency."""
        kind, seen, unit_id, token, times, shown = _signer(agency_id).unsign_object(text)
        at, shift_start = map(datetime.fromisoformat, times)
        reported, offered = (tuple(map(_unpacked, group)) for group in shown)
        return cls(kind, at, seen, shift_start, unit_id, reported, offered, token)


def period_text(period: Period) -> str:
    return f"{period.start.isoformat()}/{period.end.isoformat()}"


def read_period(text: str) -> Period:
    return Period(*map(datetime.fromisoformat, text.split("/")))


def _signer(agency_id: int) -> signing.Signer:
    return signing.Signer(salt=f"staffing.drawing.{agency_id}")


def _packed(shown: Shown) -> list[object]:
    match shown:
        case Staffed(unit_id, period, level_id, crew):
            return ["staffed", unit_id, period_text(period), level_id, astuple(crew)]
        case NoCrew(unit_id, period):
            return ["no crew", unit_id, period_text(period)]
        case Withdraw(unit_id, report_id):
            return ["withdraw", unit_id, report_id]
        case BackInService(unit_id):
            return ["back", unit_id]


def _unpacked(packed: list[Any]) -> Shown:
    match packed:
        case ["staffed", unit_id, period, level_id, crew]:
            return Staffed(unit_id, read_period(period), level_id, Crew(*crew))
        case ["no crew", unit_id, period]:
            return NoCrew(unit_id, read_period(period))
        case ["withdraw", unit_id, report_id]:
            return Withdraw(unit_id, report_id)
        case ["back", unit_id]:
            return BackInService(unit_id)
    raise signing.BadSignature("Drawn by another version of NextDue.")
