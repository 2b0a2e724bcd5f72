"""The live parts of the board and the wall, drawn once per change for every viewer.

Nothing here may depend on who is looking.
"""

from datetime import datetime
from functools import lru_cache
from typing import NamedTuple

from django.utils.safestring import SafeString

from dispatchboard.board.drawing import draw_calls, draw_county
from dispatchboard.board.redrawing import draw_part
from dispatchboard.bulletins.queries.board import current_bulletins
from dispatchboard.bulletins.rules.board import Bulletins
from dispatchboard.calls.queries.calls import open_calls
from dispatchboard.calls.queries.running import last_turn
from dispatchboard.calls.rules.cards import call_cards
from dispatchboard.calls.rules.wording import ten_code_warnings
from dispatchboard.coverage.queries.move_ups import current_moves
from dispatchboard.coverage.rules.move_ups_panel import panel
from dispatchboard.queries.situation import current_situation
from dispatchboard.rules.availability import Situation
from portal.journal.live.frames import Frame
from portal.journal.models import Pulse
from portal.journal.queries import read_pulse, restored_lately, worker_is_silent
from staffing.queries.unseen import Sighting, oldest_unseen


class _Health(NamedTuple):
    worker_heard: str
    worker_silent: bool
    restored: str


def console(now: datetime, pulse: Pulse | None = None) -> Frame:
    return _frame("console", now, pulse or read_pulse())


def wall(now: datetime, pulse: Pulse | None = None) -> Frame:
    return _frame("wall", now, pulse or read_pulse())


def _frame(screen: str, now: datetime, pulse: Pulse) -> Frame:
    situation = current_situation(now, pulse)
    clock = situation.roster.clock
    heard, restored = pulse.worker_heard_at, restored_lately(pulse, now)
    health = _Health(
        worker_heard=clock.brief(heard, now) if heard else "",
        worker_silent=worker_is_silent(pulse, now),
        restored=clock.brief(restored, now) if restored else "",
    )
    turn = last_turn(situation, now) if screen == "console" else None
    bulletins = current_bulletins(now, pulse) if screen == "console" else None
    return _draw_frame(screen, situation, turn, bulletins, health)


@lru_cache(maxsize=4)
def _draw_frame(
    screen: str,
    situation: Situation,
    turn: datetime | None,
    bulletins: Bulletins | None,
    health: _Health,
) -> Frame:
    parts = draw_county(screen, situation, **health._asdict())
    if turn and bulletins:
        cards = call_cards(open_calls(situation), situation, turn)
        unseen, more = _unseen(situation)
        parts["calls"] = draw_calls(cards, situation)
        parts["changes"] = draw_part("board/console/changes.html", unseen=unseen, more=more)
        parts["move_ups"] = _draw_move_ups(situation)
        parts["bulletins"] = _draw_bulletins(bulletins, situation)
        urgent = [card.call.id for card in cards if card.prompt or card.is_short]
        parts["cues"] = draw_part(
            "board/console/cues.html", urgent=urgent, bulletins=bulletins, unseen=unseen, more=more
        )
    return Frame(parts, situation.roster.clock.zone)


def _draw_bulletins(bulletins: Bulletins, situation: Situation) -> SafeString:
    return draw_part(
        "bulletins/board.html",
        zone=situation.roster.clock.zone,
        notices=bulletins.notices,
        to_read=[(one, ten_code_warnings(one.text)) for one in bulletins.to_read],
        late=bulletins.late,
    )


@lru_cache(maxsize=2)
def _unseen(situation: Situation) -> tuple[list[Sighting], int]:
    return oldest_unseen(situation.roster, situation.now)


@lru_cache(maxsize=2)
def _draw_move_ups(situation: Situation) -> SafeString:
    moves = current_moves(situation)
    return draw_part("coverage/move_ups/board.html", panel=panel(situation, moves))
