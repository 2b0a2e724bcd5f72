"""The board's command line: say what a line would do, or do it."""

from dataclasses import dataclass
from datetime import datetime

from dispatchboard.rules.availability import Situation
from portal.accounts.actor import Actor
from portal.accounts.roles import Can
from staffing.actions.reporting import report_staffing
from staffing.queries.timelines import timelines_ahead
from staffing.rules.report_lines import ReportLine, read_report_line
from staffing.rules.updates import cautions, describe, settle


@dataclass(frozen=True, slots=True)
class Understood:
    sentences: list[str]
    cautions: list[str]


def preview_line(text: str, situation: Situation, now: datetime) -> Understood:
    line = _read(text, situation, now)
    timelines = timelines_ahead(situation.roster, {u.unit_id for u in line.updates}, now)
    settled = [settle(update, timelines, now) for update in line.updates]
    return Understood(
        [describe(update, timelines, now) for update in settled],
        [*line.assumed, *(c for update in settled for c in cautions(update, timelines, now))],
    )


def enter_line(
    *, by: Actor, text: str, situation: Situation, read_at: datetime, now: datetime, key: str | None
) -> Understood:
    by.require(Can.DISPATCH)
    line = _read(text, situation, read_at)
    saved = report_staffing(by=by, agency_id=line.agency_id, updates=line.updates, now=now, key=key)
    return Understood(saved.summary.splitlines(), [*line.assumed, *saved.cautions.splitlines()])


def _read(text: str, situation: Situation, now: datetime) -> ReportLine:
    return read_report_line(text, situation.roster, lambda u: situation.units[u.id].level, now)
