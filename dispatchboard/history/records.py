"""What became of each prompt on a call."""

from dataclasses import dataclass
from datetime import datetime

from dispatchboard.calls.queries.calls import TERMS
from dispatchboard.calls.queries.log import LogLine
from dispatchboard.calls.rules.events import Event, Kind
from dispatchboard.calls.rules.playing import play
from dispatchboard.calls.rules.prompts import deadlines
from dispatchboard.calls.rules.state import CallState
from dispatchboard.models import Call
from dispatchboard.models.calls import EVENT_FIELDS
from staffing.rules.roster import Roster


@dataclass(frozen=True, slots=True)
class PromptRecord:
    due_at: datetime
    line: LogLine | None  # what ended it; None while it waits

    @property
    def waited(self) -> str:
        """`1:05`."""
        if self.line is None:
            return ""
        seconds = int((self.line.entry.made_at - self.due_at).total_seconds())
        return f"{seconds // 60}:{seconds % 60:02}"


def prompts_of(call: Call, log: list[LogLine], roster: Roster, now: datetime) -> list[PromptRecord]:
    """Those that were confirmed or overruled, and those that something else overtook."""
    rows = call.events.order_by("id").values_list("entry_id", "entry__made_at", *EVENT_FIELDS)
    events = [(entry_id, at, Event(Kind(kind), *rest)) for entry_id, at, kind, *rest in rows]
    terms = TERMS.validate_python(call.terms)
    standing: set[int] = set()

    def first_deadline() -> datetime | None:
        so_far = [(at, event) for entry_id, at, event in events if entry_id in standing]
        state = play(CallState(call.pk, call.opened_at, terms), so_far, roster)
        return next((deadline.at for deadline in deadlines(state)), None)

    found = []
    due_at: datetime | None = None
    for line in log:
        entry = line.entry
        standing = (standing | {entry.pk}) - {entry.undoes_id}
        before, due_at = due_at, first_deadline()
        if entry.due_at:
            found.append(PromptRecord(entry.due_at, line))
        elif before and before <= entry.made_at and not (due_at and due_at <= entry.made_at):
            found.append(PromptRecord(before, line))
    return [*found, PromptRecord(due_at, None)] if due_at and due_at <= now else found
