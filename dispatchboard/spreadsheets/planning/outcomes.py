"""What an import would add, change and leave alone, and what stands in its way."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial

from dispatchboard.spreadsheets import kinds
from dispatchboard.spreadsheets.answers import Answers
from dispatchboard.spreadsheets.columns import Kind
from dispatchboard.spreadsheets.findings import Findings
from dispatchboard.spreadsheets.planning import (
    boxes,
    people,
    procedure,
    restoring,
    roster,
    settings,
)
from dispatchboard.spreadsheets.planning.draft import Draft
from dispatchboard.spreadsheets.planning.places import gather_places
from dispatchboard.spreadsheets.planning.remarks import remarks, warnings
from dispatchboard.spreadsheets.planning.stations import Stations
from dispatchboard.spreadsheets.planning.zeros import settle_zeros
from dispatchboard.spreadsheets.reading.rows import Row
from dispatchboard.spreadsheets.records import Record, Records
from dispatchboard.spreadsheets.standing import Standing


@dataclass(frozen=True, slots=True)
class Outcome:
    kind: Kind
    added: list[Record]
    changed: list[Record]
    unchanged: list[Record]  # listed in a file, and already as it says
    unlisted: int


def plan_rows(
    rows: Sequence[Row], records: Records, standing: Standing, answers: Answers, findings: Findings
) -> list[Outcome]:
    """Edits `records` into the county that the rows describe. Nothing is written."""
    draft = Draft(records, findings)
    if restoring.is_a_restore(draft, rows):
        restoring.reuse_starters(draft, rows)
    else:
        rows = settle_zeros(draft, rows, answers)
    rows = gather_places(rows, findings)

    def each(kind: Kind, plan_row: Callable[[Row], None]) -> None:
        for row in rows:
            if row.kind is kind:
                with findings.at(row.where):
                    plan_row(row)

    each(kinds.COUNTY, partial(settings.plan_plain, draft))
    each(kinds.CAPABILITIES, partial(settings.plan_capability, draft))
    each(kinds.UNIT_TYPES, partial(settings.plan_unit_type, draft))
    each(kinds.LEVELS, partial(settings.plan_level, draft))
    each(kinds.AGENCIES, partial(settings.plan_plain, draft))
    stations = Stations(draft, rows)
    each(kinds.STATIONS, partial(roster.plan_station, draft))
    stations.learn_names()
    each(kinds.SHARED_CREWS, partial(roster.plan_shared_crew, draft, stations))
    each(kinds.UNITS, partial(roster.plan_unit, draft, stations))
    roster.complete_units(draft)
    roster.check_units_away(draft, standing.away)
    each(kinds.BOXES, partial(boxes.plan_box, draft, stations))
    boxes.check_dual_responses(draft)
    each(kinds.CALL_TYPES, partial(procedure.plan_call_type, draft, rows))
    procedure.check_call_types(draft)
    each(kinds.DISPATCH_RULES, partial(procedure.plan_rules, draft))
    each(kinds.PEOPLE, people.People(draft, rows).plan)
    people.check_an_admin_stays(draft, standing.admins_with_passwords)
    stations.note_matches()
    findings.notes += remarks(draft)
    findings.warnings += warnings(draft)
    return list(_outcomes(draft))


def _outcomes(draft: Draft) -> Iterator[Outcome]:
    for kind, records in draft.records.items():
        added, changed, unchanged, unlisted = [], [], [], 0
        for record in records:
            if not record.stored:
                added.append(record)
            elif record.changed_columns:
                changed.append(record)
            elif record in draft.listed:
                unchanged.append(record)
            else:
                unlisted += 1
        if added or changed or unchanged:
            yield Outcome(kind, added, changed, unchanged, unlisted)
