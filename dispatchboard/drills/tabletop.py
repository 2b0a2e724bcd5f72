"""A drill under way: its clock, its calls, and a dispatcher who confirms every prompt on time."""

from datetime import datetime

from dispatchboard.calls.actions.prompts import confirm_prompt
from dispatchboard.calls.queries.calls import load_call, load_calls
from dispatchboard.calls.rules.clocks import minutes
from dispatchboard.calls.rules.events import SPOKEN, Kind
from dispatchboard.calls.rules.prompts import deadlines, due_prompt
from dispatchboard.calls.rules.state import CallState
from dispatchboard.drills.tables import unknown
from dispatchboard.drills.transcript import Line
from dispatchboard.models import Call, CallEvent, LogEntry
from dispatchboard.queries.run_cards import current_run_cards
from dispatchboard.queries.situation import load_situation
from dispatchboard.rules.availability import Need, Situation
from dispatchboard.rules.run_cards import RunCard
from portal.accounts.actor import Actor, Route
from portal.refusals import Refused
from staffing.queries.roster import current_roster
from staffing.rules.call_signs import NamedUnit, find_unit
from staffing.rules.roster import RosterLevel, name_key

MOST_PROMPTS = 500

DISPATCHER = Actor.system(Route.COMMAND)


class Tabletop:
    def __init__(self, now: datetime) -> None:
        self.now = now
        self.roster = current_roster()
        self.calls: dict[str, int] = {}  # ids, by the drill's own names
        self._lines: list[Line] = []
        self._said: set[tuple[datetime, str]] = set()
        self._prompts = 0

    def situation(self) -> Situation:
        return load_situation(self.now)

    # The file's names

    def call_id(self, name: str) -> int:
        if name not in self.calls:
            raise unknown("call", name, self.calls)
        return self.calls[name]

    def card(self, box: str) -> RunCard:
        cards = current_run_cards()
        if card := cards.by_number.get(name_key(box)):
            return card
        raise unknown("box", box, (card.number for card in cards.boxes.values()))

    def unit(self, name: str) -> NamedUnit:
        return find_unit(self.roster, name)

    def station_id(self, name: str) -> int:
        if station := self.roster.station_named(name):
            return station.id
        raise unknown("station", name, (one.code for one in self.roster.stations.values()))

    def level(self, name: str | None) -> RosterLevel | None:
        if name is None:
            return None
        if level := self.roster.level_named(name):
            return level
        raise unknown("level", name, (level.name for level in self.roster.offered_levels))

    def need(self, capability: str, level: str | None = None) -> Need:
        if capability not in self.roster.capabilities:
            raise unknown("need", capability, self.roster.capabilities)
        return Need(capability, self.level(level))

    # What is printed

    def say(self, event: str, why: str = "") -> None:
        second = self.now.replace(microsecond=0)
        if (second, event) not in self._said:
            self._said.add((second, event))
            time = f"{second.astimezone(self.roster.clock.zone):%H:%M:%S}"
            self._lines.append(Line(time, event, why))

    def remark(self, *texts: str) -> None:
        self._lines += [Line(why=text) for text in texts]

    def take_lines(self) -> list[Line]:
        lines, self._lines = self._lines, []
        return lines

    def announce(self, name: str, entry: LogEntry) -> None:
        """Print what an entry puts on the air, and who was passed over."""
        call = load_call(self.calls[name], self.roster)
        for event in entry.events.order_by("id"):
            if event.kind in SPOKEN:
                why = event.note or self._step_taken(event, call)
                self.say(f"{name} {event.kind} {self._object_of(event, call)}", why)
            elif event.kind == Kind.PASSED_OVER:
                self.remark(f"Passed over {event.label}: {event.note}")
        self.remark(*entry.cautions.splitlines())

    def _step_taken(self, event: CallEvent, call: CallState) -> str:
        need = call.needs[event.need or 0]
        state = "still short" if call.missing(need) else "dual response partner silent"
        return f"{need.name}: {state} at {minutes(self.now - call.opened_at)}"

    def _object_of(self, event: CallEvent, call: CallState) -> str:
        match event.kind:
            case Kind.DISPATCH:
                return self.roster.units[event.unit_id or 0].call_sign
            case Kind.ADVISE:
                return "requestor"
            case Kind.UNFILLED:
                return call.needs[event.need or 0].need.capability
        return self.roster.stations[event.station_id or 0].code

    # Time

    def pass_time(self, until: datetime) -> None:
        """Confirm each prompt that falls due before then, but none on that very second."""
        while due := self._next_deadline(until):
            self.now, name, call = due
            self._prompts += 1
            if self._prompts > MOST_PROMPTS:
                raise Refused(
                    f"A drill can have at most {MOST_PROMPTS} prompts, and call {name} is still "
                    "being toned. Have a unit respond to it, or close it sooner."
                )
            if prompt := due_prompt(call, self.situation(), self.now):
                entry = confirm_prompt(
                    by=DISPATCHER, call_id=call.id, prompt_key=prompt.key, now=self.now
                )
                self.announce(name, entry)
        self.now = until

    def _next_deadline(self, until: datetime) -> tuple[datetime, str, CallState] | None:
        if until == self.now:
            return None
        names = {call_id: name for name, call_id in self.calls.items()}
        coming = [
            (max(deadline.at, self.now), names[call.id], call)
            for call in load_calls(Call.objects.filter(closed_at=None), self.roster)
            for deadline in deadlines(call)
            if deadline.at < until
        ]
        return min(coming, key=lambda due: due[0], default=None)
