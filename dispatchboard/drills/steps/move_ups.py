"""Steps that ask where the gaps are, and that move a unit up to close them."""

from dispatchboard.coverage.actions.move_ups import answer_move_up, request_move_up, send_home
from dispatchboard.coverage.queries.move_ups import cover_of
from dispatchboard.coverage.rules.gaps import gaps
from dispatchboard.drills.steps.step import Step
from dispatchboard.drills.tables import Name
from dispatchboard.drills.tabletop import DISPATCHER, Tabletop


class Relocate(Step):
    unit: Name
    station: Name

    def play(self, top: Tabletop) -> None:
        unit, station_id = top.unit(self.unit).unit, top.station_id(self.station)
        if station_id == unit.station_id and (cover := cover_of(unit.id)):
            send_home(by=DISPATCHER, move_up_id=cover.pk, now=top.now)
        else:
            move = request_move_up(
                by=DISPATCHER, unit_id=unit.id, station_id=station_id, now=top.now
            )
            answer_move_up(by=DISPATCHER, move_up_id=move.pk, accept=True, now=top.now)


class Gaps(Step):
    need: Name

    def play(self, top: Tabletop) -> None:
        found = gaps(top.situation(), top.need(self.need))
        # Boxes are made in the file's order, so their ids keep it.
        boxes = sorted((box for reach in found for box in reach.boxes), key=lambda box: box.id)
        top.say(f"{self.need} gaps {' '.join(box.number for box in boxes) or 'none'}")
