"""The board's command line: say what a line would do, or do it."""

import re
from dataclasses import dataclass
from datetime import datetime

from dispatchboard.calls.actions.changes import close_call
from dispatchboard.calls.actions.logbook import already_done
from dispatchboard.calls.actions.statuses import mark_station, mark_unit
from dispatchboard.calls.queries.calls import open_calls
from dispatchboard.calls.rules import changes
from dispatchboard.calls.rules.state import CallState
from dispatchboard.calls.rules.status_lines import StationLine, UnitLine, read_status_line
from dispatchboard.calls.rules.statuses import decide_station, decide_unit
from dispatchboard.coverage.actions.move_ups import request_move_up, send_home
from dispatchboard.coverage.queries.move_ups import cover_of
from dispatchboard.coverage.queries.outlook import gaps_opened_by
from dispatchboard.coverage.rules.move_ups_typed import MoveLine, read_move_line
from dispatchboard.rules.availability import Situation
from portal.accounts.actor import Actor
from portal.accounts.roles import Can
from portal.refusals import Refused
from staffing.actions.reporting import report_staffing
from staffing.queries.timelines import timelines_ahead
from staffing.rules.previews import preview
from staffing.rules.report_lines import ReportLine, read_report_line
from staffing.rules.updates import settle

_CLOSE = re.compile(r"close(?: call)?(?: #?([0-9]{1,9}))?", re.IGNORECASE)


@dataclass(frozen=True, slots=True)
class Understood:
    text: str
    cautions: list[str]
    entry_id: int | None = None  # the log entry that it made, which can be undone


def preview_line(text: str, situation: Situation, now: datetime) -> Understood:
    match line := _read(text, situation, now):
        case ReportLine():
            timelines = timelines_ahead(situation.roster, {u.unit_id for u in line.updates}, now)
            shown = preview(line.updates, timelines, now, line.assumed)
            settled = [settle(update, timelines, now) for update in line.updates]
            opened = gaps_opened_by(settled, timelines, situation, now)
            return Understood(" ".join(shown.lines), [*shown.cautions, *opened])
        case MoveLine():
            return Understood(line.preview(situation), [])
        case UnitLine():
            call, decision = line.call, decide_unit(line.word, line.call, situation)
        case StationLine():
            call = line.call
            decision = decide_station(line.station_id, line.mark, line.call, situation)
        case CallState():
            call, decision = line, changes.close(line)
    about = f"Call {call.id} ({call.title}): " if call else ""
    return Understood(about + decision.text, list(decision.cautions))


def enter_line(
    *, by: Actor, text: str, situation: Situation, read_at: datetime, now: datetime, key: str | None
) -> Understood:
    by.require(Can.DISPATCH)
    # Looked for first: once a status is saved, the same line may mean something else, or nothing.
    entry = already_done(key)
    match None if entry else _read(text, situation, read_at):
        case ReportLine() as line:
            sent = report_staffing(
                by=by, agency_id=line.agency_id, updates=line.updates, now=now, key=key
            )
            return Understood(str(sent), [*line.assumed, *sent.cautions.splitlines()])
        case MoveLine() as move:
            return Understood(_move(by, move, now), [])
        case UnitLine(word, call):
            entry = mark_unit(by=by, word=word, call_id=call.id if call else None, now=now, key=key)
        case StationLine(station_id, mark, call):
            entry = mark_station(
                by=by, station_id=station_id, mark=mark, call_id=call.id, now=now, key=key
            )
        case CallState() as call:
            entry = close_call(by=by, call_id=call.id, now=now, key=key)
    assert entry is not None
    about = f"Call {entry.call_id}: " if entry.call_id else ""
    return Understood(about + entry.text, entry.cautions.splitlines(), entry.pk)


def _move(by: Actor, line: MoveLine, now: datetime) -> str:
    unit_id = line.state.unit.id
    if line.station:
        return request_move_up(by=by, unit_id=unit_id, station_id=line.station.id, now=now).standing
    if cover := cover_of(unit_id):
        return send_home(by=by, move_up_id=cover.pk, now=now).standing
    raise Refused(line.not_covering)


def _read(
    text: str, situation: Situation, now: datetime
) -> ReportLine | UnitLine | StationLine | MoveLine | CallState:
    """A bare call is one to close."""
    calls = open_calls(situation)
    if closing := _CLOSE.fullmatch(text):
        for call in calls:
            if str(call.id) == closing[1]:
                return call
        raise Refused("Give the number of an open call, like close 12.")
    if move := read_move_line(text, situation):
        return move
    return read_status_line(text, situation, calls) or read_report_line(
        text, situation.roster, lambda unit: situation.units[unit.id].staffing, now
    )
