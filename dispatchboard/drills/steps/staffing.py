"""Steps that report staffing, and that ask who is next due."""

from dispatchboard.drills.steps.step import Step
from dispatchboard.drills.tables import Name
from dispatchboard.drills.tabletop import DISPATCHER, Tabletop
from dispatchboard.rules.ranking import due_order, next_due
from staffing.actions.reporting import report_staffing
from staffing.rules.crews import Crew
from staffing.rules.hours import read_hours
from staffing.rules.report_lines import lowest_transport_level
from staffing.rules.updates import EndStaffing, ReliefCrew, Staffed, Update


def _report(top: Tabletop, update: Update) -> None:
    agency_id = top.roster.units[update.unit_id].agency_id
    sent = report_staffing(by=DISPATCHER, agency_id=agency_id, updates=[update], now=top.now)
    top.remark(*sent.cautions.splitlines())


class Staff(Step):
    unit: Name
    hours: Name
    level: Name | None = None
    crew: int | None = None
    paramedics: int | None = None
    emts: int | None = None

    def play(self, top: Tabletop) -> None:
        named = top.unit(self.unit)
        period = read_hours(self.hours, top.roster.clock, top.now)
        level = top.level(self.level) or named.level
        if named.unit.has_levels and level is None:
            kept = top.situation().units[named.unit.id].level if top.now in period else None
            if level := kept or lowest_transport_level(top.roster):
                top.remark(f"No level given for {named.unit.title()}, so {level.name}.")
        crew = Crew(self.crew, self.paramedics, self.emts)
        _report(top, Staffed(named.unit.id, period, level.id if level else None, crew))


class Unstaff(Step):
    unit: Name

    def play(self, top: Tabletop) -> None:
        _report(top, EndStaffing(top.unit(self.unit).unit.id))


class Crews(Step):
    unit: Name
    crews: int
    hours: Name

    def play(self, top: Tabletop) -> None:
        period = read_hours(self.hours, top.roster.clock, top.now)
        _report(top, ReliefCrew(top.unit(self.unit).unit.id, self.crews, period))


class Rank(Step):
    box: Name
    need: Name
    level: Name | None = None

    def play(self, top: Tabletop) -> None:
        situation, card, need = top.situation(), top.card(self.box), top.need(self.need, self.level)
        signs = " ".join(state.unit.call_sign for state in next_due(situation, card, need))
        passed_over = "; ".join(
            f"{one.state.unit.call_sign} {one.reason}"
            for due in due_order(situation, card, need)
            for one in due.candidates
            if one.reason
        )
        top.say(f"{card.number} next-due {signs or 'none'}", passed_over)
