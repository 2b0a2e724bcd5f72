"""A call from the demo's invented past, run from its alert until everyone is home."""

from datetime import datetime, timedelta
from random import Random

from dispatchboard.calls.actions.changes import close_call
from dispatchboard.calls.actions.prompts import confirm_prompt
from dispatchboard.calls.actions.scene import report_error
from dispatchboard.calls.actions.statuses import mark_unit
from dispatchboard.calls.queries.calls import load_call
from dispatchboard.calls.rules.events import Kind
from dispatchboard.calls.rules.prompts import deadlines, due_prompt
from dispatchboard.calls.rules.state import CallState
from dispatchboard.calls.rules.statuses import Mark, UnitWord
from dispatchboard.demo.calls import DISPATCHER, open_call
from dispatchboard.queries.away import units_away
from dispatchboard.queries.run_cards import current_run_cards
from dispatchboard.queries.situation import load_situation
from staffing.queries.roster import current_roster

# None of these is one that command staff are told of, so no old notice waits for them.
_NATURES = {"Sick person": 7, "Chest pain": 2, "Fire alarm": 2}
_ROADS = ("Orchard Road", "Mill Lane", "Ridge Pike", "Ferry Street", "Quarry Road")
_REPLIES = {"prompt": 72, "slow": 12, "declines": 7, "silent": 9}


def run_past_call(dice: Random, at: datetime, *, with_error: bool) -> None:
    nature = dice.choices(list(_NATURES), list(_NATURES.values()))[0]
    box = dice.choice(list(current_run_cards().by_number))
    place = f"{dice.randint(2, 900)} Invented {dice.choice(_ROADS)}"
    call = _Call(open_call(nature, box, place, at), at, dice)
    if with_error:
        call.hear_of_an_error()
    call.get_units_moving(dice.choices(list(_REPLIES), list(_REPLIES.values()))[0])
    call.finish()


class _Call:
    def __init__(self, call_id: int, now: datetime, dice: Random) -> None:
        self.id, self.now, self.dice = call_id, now, dice

    def hear_of_an_error(self) -> None:
        roster, call = current_roster(), self._state()
        closer = next(
            station_id
            for station_id in call.terms.card.orders["main"]
            if station_id not in call.alerted_stations
            and any(
                call.needs[0].need.capability in u.capabilities for u in roster.units_at(station_id)
            )
        )
        said = "Invented: the low bridge is closed, so this station is nearer."
        report_error(
            by=DISPATCHER, call_id=self.id, station_id=closer, said=said, now=self._after(20, 40)
        )

    def get_units_moving(self, first_reply: str) -> None:
        """The first unit due replies in this way. Whoever is sent in its place is prompt."""
        first, *others = self._waiting() or [0]
        for unit_id in others:
            self._respond(unit_id)
        if first and first_reply == "prompt":
            self._respond(first)
        elif first and first_reply == "slow":
            self._confirm_next_prompt()
            self._mark(first, Mark.RESPONDING, self._after(5, 35))
        else:
            if first and first_reply == "declines":
                self._mark(first, Mark.DECLINED, self._after(40, 90))
            for _ in range(4):
                self._confirm_next_prompt()
                if added := [unit_id for unit_id in self._waiting() if unit_id != first]:
                    for unit_id in added:
                        self._respond(unit_id)
                    break

    def finish(self) -> None:
        for unit in self._state().units.values():
            if unit.is_en_route:
                self._mark(unit.id, Mark.ON_SCENE, self._after(180, 480))
        close_call(by=DISPATCHER, call_id=self.id, now=self._after(1200, 3600))
        for unit_id in units_away():
            home = UnitWord(unit_id, Mark.IN_QUARTERS)
            mark_unit(by=DISPATCHER, word=home, call_id=None, now=self._after(180, 600))

    def _confirm_next_prompt(self) -> None:
        call = self._state()
        self.now = max(self.now, next((one.at for one in deadlines(call)), self.now))
        now = self._after(3, 15)
        if prompt := due_prompt(call, load_situation(now), now):
            confirm_prompt(by=DISPATCHER, call_id=self.id, prompt_key=prompt.key, now=now)

    def _respond(self, unit_id: int) -> None:
        crew = max(2, current_roster().units[unit_id].min_crew) + self.dice.randint(0, 1)
        self._mark(unit_id, Mark.RESPONDING, self._after(45, 140), crew)

    def _mark(self, unit_id: int, mark: Mark, at: datetime, crew: int | None = None) -> None:
        mark_unit(by=DISPATCHER, word=UnitWord(unit_id, mark, crew), call_id=self.id, now=at)

    def _waiting(self) -> list[int]:
        return [unit.id for unit in self._state().units.values() if unit.status is Kind.DISPATCH]

    def _state(self) -> CallState:
        return load_call(self.id, current_roster())

    def _after(self, least: int, most: int) -> datetime:
        """Let some seconds pass."""
        self.now += timedelta(seconds=self.dice.randint(least, most))
        return self.now
