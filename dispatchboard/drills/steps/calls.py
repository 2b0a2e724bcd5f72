"""Steps that start a call, and what the field and the dispatcher then do."""

from dispatchboard.calls.actions.changes import close_call, send_unit
from dispatchboard.calls.actions.prompts import hold_clocks
from dispatchboard.calls.actions.scene import report_error
from dispatchboard.calls.actions.starting import start_call
from dispatchboard.calls.actions.statuses import mark_station, mark_unit
from dispatchboard.calls.queries.procedure import current_procedure
from dispatchboard.calls.rules.clocks import read_minutes
from dispatchboard.calls.rules.recommending import CallRequest, recommend
from dispatchboard.calls.rules.statuses import Mark, UnitWord
from dispatchboard.drills.steps.step import Step
from dispatchboard.drills.tables import Name
from dispatchboard.drills.tabletop import DISPATCHER, Tabletop
from portal.refusals import Refused

_REASON = "a drill"


def _mark_unit(
    top: Tabletop, unit: str, mark: Mark, call: str | None = None, crew: int | None = None
) -> None:
    named = top.unit(unit)
    word = UnitWord(named.unit.id, mark, crew, named.level_id)
    call_id = top.call_id(call) if call else None
    entry = mark_unit(by=DISPATCHER, word=word, call_id=call_id, now=top.now)
    top.remark(*entry.cautions.splitlines())


def _mark_station(top: Tabletop, station: str, mark: Mark, call: str) -> None:
    station_id, call_id = top.station_id(station), top.call_id(call)
    mark_station(by=DISPATCHER, station_id=station_id, mark=mark, call_id=call_id, now=top.now)


class NewCall(Step):
    call: Name
    box: Name
    type: Name
    mutual_aid: bool = False

    def play(self, top: Tabletop) -> None:
        if self.call in top.calls:
            raise Refused(f"There is already a call “{self.call}”. Give this one another name.")
        if "#" in self.call:
            raise Refused("A # starts an explanation. Name the call without one.")
        procedure = current_procedure()
        requestor = "the requestor" if self.mutual_aid else ""
        plan = procedure.find_call_type(self.type)
        request = CallRequest(plan, top.card(self.box), requestor=requestor)
        shown = recommend(request, procedure.policy, top.situation())
        entry = start_call(by=DISPATCHER, request=request, shown=shown.signature, now=top.now)
        top.calls[self.call] = entry.call_id or 0
        top.remark(f"Call {self.call}, read aloud: {shown.alert}")
        top.announce(self.call, entry)


class Covered(Step):
    call: Name
    station: Name

    def play(self, top: Tabletop) -> None:
        _mark_station(top, self.station, Mark.COVERED, self.call)


class Responding(Step):
    call: Name
    unit: Name
    crew: int | None = None

    def play(self, top: Tabletop) -> None:
        _mark_unit(top, self.unit, Mark.RESPONDING, self.call, self.crew)


class DropsOut(Step):
    call: Name
    unit: Name | None = None
    station: Name | None = None

    def play(self, top: Tabletop) -> None:
        if self.unit and not self.station:
            _mark_unit(top, self.unit, Mark(self.do), self.call)
        elif self.station and not self.unit:
            _mark_station(top, self.station, Mark(self.do), self.call)
        else:
            raise Refused("Give either “unit” or “station”.")


class Clear(Step):
    call: Name
    unit: Name

    def play(self, top: Tabletop) -> None:
        _mark_unit(top, self.unit, Mark.CLEAR, self.call)


class Quarters(Step):
    unit: Name

    def play(self, top: Tabletop) -> None:
        _mark_unit(top, self.unit, Mark.IN_QUARTERS)


class Busy(Step):
    unit: Name

    def play(self, top: Tabletop) -> None:
        _mark_unit(top, self.unit, Mark.BUSY)


class Send(Step):
    call: Name
    unit: Name
    instead_of: Name | None = None

    def play(self, top: Tabletop) -> None:
        entry = send_unit(
            by=DISPATCHER,
            call_id=top.call_id(self.call),
            unit_id=top.unit(self.unit).unit.id,
            instead_of=top.unit(self.instead_of).unit.id if self.instead_of else None,
            now=top.now,
        )
        top.announce(self.call, entry)


class FieldError(Step):
    call: Name
    station: Name

    def play(self, top: Tabletop) -> None:
        call_id, station_id = top.call_id(self.call), top.station_id(self.station)
        entry = report_error(
            by=DISPATCHER, call_id=call_id, station_id=station_id, said=_REASON, now=top.now
        )
        top.announce(self.call, entry)


class Hold(Step):
    call: Name
    length: Name

    def play(self, top: Tabletop) -> None:
        call_id, length = top.call_id(self.call), read_minutes(self.length)
        hold_clocks(by=DISPATCHER, call_id=call_id, length=length, reason=_REASON, now=top.now)


class Close(Step):
    call: Name

    def play(self, top: Tabletop) -> None:
        close_call(by=DISPATCHER, call_id=top.call_id(self.call), now=top.now)
