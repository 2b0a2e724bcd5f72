"""`400 cover Rescue 2` and `400 home`, on the board's command line."""

import re
from dataclasses import dataclass

from dispatchboard.coverage.rules.move_ups import refuse_unless_free_to_move
from dispatchboard.coverage.rules.move_ups_offered import offer_of
from dispatchboard.rules.availability import Situation, UnitState
from portal.refusals import Refused
from staffing.rules.call_signs import find_unit
from staffing.rules.roster import RosterStation, name_key

_LINE = re.compile(r"(.+?) (?:(?:to )?cover (.+)|(?:back )?home)", re.IGNORECASE)
# Its reason is free text, as in "E11 oos hose bed cover torn".
_OUT_OF_SERVICE = re.compile(r"\b(?:oos|out of service)\b", re.IGNORECASE)


@dataclass(frozen=True, slots=True)
class MoveLine:
    state: UnitState
    station: RosterStation | None  # None sends it home

    def preview(self, situation: Situation) -> str:
        if self.station:
            refuse_unless_free_to_move(self.state, self.station)
            asked = f"{self.state.title} is asked to cover {self.station.name}."
            return f"{asked} That {offer_of(situation, self.state, self.station.id).effect}."
        if not self.state.covering:
            raise Refused(self.not_covering)
        return f"{self.state.title} is sent home."

    @property
    def not_covering(self) -> str:
        return f"{self.state.title} is not covering another station."


def read_move_line(text: str, situation: Situation) -> MoveLine | None:
    match = _LINE.fullmatch(" ".join(text.split()))
    if match is None or _OUT_OF_SERVICE.search(match[1]):
        return None
    roster, typed = situation.roster, match[2]
    state = situation.units[find_unit(roster, match[1]).unit.id]
    if typed is None:
        return MoveLine(state, None)
    bare = name_key(typed).removeprefix("station")
    if station := roster.station_named(typed) or roster.station_named(bare):
        return MoveLine(state, station)
    raise Refused(f"There is no station “{typed}”. Give its name or its code.")
