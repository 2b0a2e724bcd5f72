"""What an import would add, change and leave alone, and what stands in its way."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import partial

from dispatchboard.rules.activity import Activity
from dispatchboard.spreadsheets import kinds
from dispatchboard.spreadsheets.columns import Kind
from dispatchboard.spreadsheets.findings import Findings, Problem
from dispatchboard.spreadsheets.planning import boxes, procedure, roster, settings
from dispatchboard.spreadsheets.planning.draft import Draft
from dispatchboard.spreadsheets.planning.remarks import remarks
from dispatchboard.spreadsheets.planning.stations import Stations
from dispatchboard.spreadsheets.reading.rows import Row
from dispatchboard.spreadsheets.records import Record, Records


@dataclass(frozen=True, slots=True)
class Outcome:
    kind: Kind
    added: list[Record]
    changed: list[Record]
    unchanged: list[Record]  # listed in a file, and already as it says


@dataclass(frozen=True, slots=True)
class Plan:
    outcomes: list[Outcome]  # in the order of `KINDS`
    problems: list[Problem]
    notes: list[str]

    @property
    def has_work(self) -> bool:
        return not self.problems and any(one.added or one.changed for one in self.outcomes)


def make_plan(
    rows: Sequence[Row], records: Records, away: Mapping[int, Activity], from_reading: Findings
) -> Plan:
    """Edits `records` into the county that the rows describe. Nothing is written."""
    findings = Findings(list(from_reading.problems), list(from_reading.notes))
    draft = Draft(records, findings)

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
    roster.check_units_away(draft, away)
    each(kinds.BOXES, partial(boxes.plan_box, draft, stations))
    boxes.check_leading_zeros(draft)
    boxes.check_dual_responses(draft)
    each(kinds.CALL_TYPES, partial(procedure.plan_call_type, draft, rows))
    procedure.check_call_types(draft)
    each(kinds.DISPATCH_RULES, partial(procedure.plan_rules, draft))
    stations.note_matches()
    return Plan(
        list(_outcomes(draft)),
        sorted(findings.problems, key=lambda problem: problem.where),
        [*findings.notes, *remarks(draft)],
    )


def _outcomes(draft: Draft) -> Iterator[Outcome]:
    for kind, records in draft.records.items():
        outcome = Outcome(kind, [], [], [])
        for record in records:
            if not record.stored:
                outcome.added.append(record)
            elif record.changed_columns:
                outcome.changed.append(record)
            elif record in draft.listed:
                outcome.unchanged.append(record)
        if outcome.added or outcome.changed or outcome.unchanged:
            yield outcome
