"""The step that asks who was next due at an earlier time."""

from datetime import datetime

from dispatchboard.drills.steps.step import Step, instant
from dispatchboard.drills.tables import Name
from dispatchboard.drills.tabletop import Tabletop
from dispatchboard.history.queries import situation_at
from dispatchboard.rules.ranking import next_due
from portal.refusals import Refused


class Replay(Step):
    box: Name
    need: Name
    time: datetime
    level: Name | None = None

    def play(self, top: Tabletop) -> None:
        moment = instant(self.time, top.roster.clock.zone)
        if moment > top.now:
            raise Refused("“time” is later than this step. Give a time that has passed.")
        card, need = top.card(self.box), top.need(self.need, self.level)
        signs = " ".join(one.unit.call_sign for one in next_due(situation_at(moment), card, need))
        top.say(f"{card.number} was-due {signs or 'none'}")
