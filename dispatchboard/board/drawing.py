"""The parts that the live board and a past board share, drawn from a situation alone."""

from collections.abc import Iterable

from django.utils.safestring import SafeString, mark_safe

from dispatchboard.board.redrawing import draw_part, draw_piece
from dispatchboard.board.rules import glance
from dispatchboard.board.rules.lists import ListRow
from dispatchboard.calls.rules.cards import CallCard
from dispatchboard.calls.rules.statuses import next_marks
from dispatchboard.rules.availability import Situation


def draw_county(screen: str, situation: Situation, **extra: object) -> dict[str, SafeString]:
    clock, now = situation.roster.clock, situation.now
    shift, coming = clock.shift_at(now), clock.likely_shift(now)
    counts = glance.ambulance_counts(situation)
    context = {
        "screen": screen,
        "time": clock.hhmm(now),
        "day": clock.day(now),
        "shift": shift,
        "shift_hours": clock.hours(shift.period),
        "counts": counts,
        "transport": sum(count.available for count in counts if count.transports),
        "not_reported": glance.not_reported(situation, shift),
        "coming": coming if coming != shift else None,
        "not_reported_for_coming": glance.not_reported(situation, coming),
        "running_out": glance.running_out(situation),
        **extra,
    }
    cards = [
        draw_piece(f"board/{screen}/station.html", card=card)
        for card in glance.station_cards(situation)
    ]
    return {
        "summary": draw_part("board/summary.html", **context),
        "attention": draw_part(f"board/{screen}/attention.html", **context),
        "stations": mark_safe("".join(cards)) or draw_part("board/no_stations.html"),
    }


def draw_calls(cards: list[CallCard], situation: Situation) -> SafeString:
    away = [s for s in situation.units.values() if s.activity and not s.activity.call_id]
    return draw_part(
        "calls/open.html",
        cards=cards,
        away=[(state, next_marks(state)) for state in away],
    )


def draw_list_rows(rows: Iterable[ListRow]) -> SafeString:
    """A box has hundreds of rows, and all but their ranks are the same in every other box."""
    return mark_safe(
        "".join(
            f'<li class="due {row.unit.tone if row.unit else "off"}">'
            f'<span class="rank">{row.rank or "–"}</span> '
            f"{_draw_list_row(row)}</li>"
            for row in rows
        )
    )


def _draw_list_row(row: ListRow) -> str:
    template, ranked = "board/console/list_row.html", row.rank is not None
    return draw_piece(template, station=row.station, unit=row.unit, ranked=ranked).strip()
