"""A box's next-due lists, laid out for reading."""

from dataclasses import dataclass

from dispatchboard.board.rules.rows import UnitRow, unit_row
from dispatchboard.rules.availability import Need, Situation
from dispatchboard.rules.ranking import due_order
from dispatchboard.rules.run_cards import RunCard
from staffing.rules.roster import TRANSPORT, RosterLevel, RosterStation

_SHOWN_ROWS = 8


@dataclass(frozen=True, slots=True)
class ListRow:
    station: RosterStation
    unit: UnitRow | None  # None for a station with no roster here
    rank: int | None  # among the available units


@dataclass(frozen=True, slots=True)
class NextDueList:
    code: str
    name: str
    rows: tuple[ListRow, ...]

    @property
    def first(self) -> ListRow | None:
        return next((row for row in self.rows if row.rank), None)

    @property
    def head(self) -> tuple[ListRow, ...]:
        return self.rows[:_SHOWN_ROWS]

    @property
    def tail(self) -> tuple[ListRow, ...]:
        return self.rows[_SHOWN_ROWS:]

    @property
    def available_in_tail(self) -> int:
        return sum(row.rank is not None for row in self.tail)


def next_due_lists(
    situation: Situation, card: RunCard, lowest: RosterLevel | None = None
) -> list[NextDueList]:
    """One list for each capability on the board. `lowest` applies to transport."""
    return [
        NextDueList(
            one.code,
            one.name,
            _rows(situation, card, Need(one.code, lowest if one.code == TRANSPORT else None)),
        )
        for one in situation.roster.capabilities.values()
        if one.on_board
    ]


def _rows(situation: Situation, card: RunCard, need: Need) -> tuple[ListRow, ...]:
    rows, rank = [], 0
    for due in due_order(situation, card, need):
        if not due.candidates:
            rows.append(ListRow(due.station, None, None))
        for one in due.candidates:
            rank += one.reason is None
            row = unit_row(one.state, situation, one.reason)
            rows.append(ListRow(due.station, row, None if one.reason else rank))
    return tuple(rows)
