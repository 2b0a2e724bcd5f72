"""What an agency's officer is asked on their phone, and the answers that they can give."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from dispatchboard.calls.rules.events import Kind
from dispatchboard.calls.rules.policy import CHIEF
from dispatchboard.calls.rules.state import CallState
from dispatchboard.calls.rules.statuses import Mark, next_marks
from dispatchboard.rules.availability import Reason, Situation, UnitState


@dataclass(frozen=True, slots=True)
class Answer:
    label: str
    mark: Mark
    unit_id: int | None = None  # None when the station says it


@dataclass(frozen=True, slots=True)
class Question:
    """A unit, or a toned station, with what it is likely to say next."""

    title: str
    standing: str
    answers: tuple[Answer, ...]
    call_id: int | None = None
    unit_id: int | None = None
    station_id: int | None = None
    is_waiting: bool = False  # the ECC is waiting to hear that it is responding
    asks_level: bool = False


@dataclass(frozen=True, slots=True)
class OwnCall:
    call: CallState
    questions: tuple[Question, ...]

    @property
    def is_waiting(self) -> bool:
        return any(question.is_waiting for question in self.questions)


def standing_of(state: UnitState) -> str:
    return state.activity.status if state.activity else Mark.IN_QUARTERS


def own_calls(
    calls: Sequence[CallState], units: Sequence[UnitState], situation: Situation
) -> list[OwnCall]:
    """Each call that has one of these units or waits on their station. Those waiting come first."""
    asked = (
        OwnCall(call, (*_on_call(call, units), *_toned(call, units, situation))) for call in calls
    )
    return sorted((one for one in asked if one.questions), key=lambda one: not one.is_waiting)


def away_on_no_call(units: Sequence[UnitState]) -> list[Question]:
    away = (state for state in units if state.activity and not state.activity.call_id)
    return [_about(state, sorted(next_marks(state), key=_homeward)) for state in away]


def could_be_busy(units: Sequence[UnitState]) -> list[Question]:
    return [
        _about(state, [Mark.BUSY], label=f"{state.title} is busy")
        for state in units
        if state.activity is None
    ]


def add_ons(calls: Sequence[CallState], units: Sequence[UnitState]) -> list[OwnCall]:
    """Each call that one of these chiefs is free to join."""
    chiefs = [s for s in units if CHIEF in s.unit.capabilities and s.reason is not Reason.ON_A_CALL]
    return [
        OwnCall(
            call,
            tuple(_about(s, [Mark.RESPONDING], call.id, f"{s.title} adds on") for s in chiefs),
        )
        for call in calls
        if chiefs
    ]


def unavailable(units: Sequence[UnitState]) -> dict[int, str]:
    """Why a unit cannot be sent, where its staffing alone would not show it."""
    return {
        state.unit.id: standing_of(state) if state.activity else Reason.SHARED_CREW_OUT
        for state in units
        if state.reason in (Reason.ON_A_CALL, Reason.SHARED_CREW_OUT)
    }


def _homeward(mark: Mark) -> bool:
    return mark is not Mark.IN_QUARTERS


def _about(
    state: UnitState, marks: Sequence[Mark], call_id: int | None = None, label: str = ""
) -> Question:
    is_waiting = bool(state.activity and state.activity.call_id) and Mark.RESPONDING in marks
    return Question(
        state.title,
        standing_of(state),
        tuple(Answer(label or mark.capitalize(), mark, state.unit.id) for mark in marks),
        call_id,
        unit_id=state.unit.id,
        is_waiting=is_waiting,
        asks_level=state.unit.has_levels,
    )


def _on_call(call: CallState, units: Sequence[UnitState]) -> Iterator[Question]:
    silent = [alert for need in call.live_needs for alert in need.silent]
    uncovered = {alert.station_id for alert in silent if not alert.covered_at}
    for state in units:
        if state.activity and state.activity.call_id == call.id:
            can_cover = state.station_id in uncovered
            marks = [mark for mark in next_marks(state) if can_cover or mark is not Mark.COVERED]
            yield _about(state, marks, call.id)


def _toned(call: CallState, units: Sequence[UnitState], situation: Situation) -> Iterator[Question]:
    for station_id in dict.fromkeys(state.station_id for state in units):
        tones = [
            (need, alert)
            for need in call.live_needs
            for alert in need.silent
            if alert.station_id == station_id and alert.event.kind is Kind.TONE
        ]
        wanted = {need.need.capability for need, _ in tones}
        housed = [s for s in units if s.station_id == station_id and s.unit.capabilities & wanted]
        if not housed:
            continue
        free = [s for s in housed if s.reason not in (Reason.ON_A_CALL, Reason.OUT_OF_SERVICE)]
        is_covered = all(alert.covered_at for _, alert in tones)
        marks = (Mark.DECLINED,) if is_covered else (Mark.COVERED, Mark.DECLINED)
        needs = ", ".join(dict.fromkeys(need.name.lower() for need, _ in tones))
        is_short = any(call.missing(need) for need, _ in tones)
        standing = "covered" if is_covered else f"toned for {needs}"
        yield Question(
            situation.roster.stations[station_id].name,
            standing if is_short else f"{standing}; another unit has it",
            (
                *(Answer(f"{s.title} responding", Mark.RESPONDING, s.unit.id) for s in free),
                *(Answer(mark.capitalize(), mark) for mark in marks),
            ),
            call.id,
            station_id=station_id,
            is_waiting=True,
            asks_level=any(s.unit.has_levels for s in free),
        )
