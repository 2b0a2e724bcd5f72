"""Settle a table's kind and what each column holds, from its headings and a person's answers."""

from dataclasses import dataclass

from dispatchboard.spreadsheets.answers import IGNORE, SKIP, Answers, Choice
from dispatchboard.spreadsheets.columns import Kind, Shape
from dispatchboard.spreadsheets.findings import (
    ColumnReport,
    Findings,
    SheetReport,
    Where,
    column_letter,
    quoted,
)
from dispatchboard.spreadsheets.kinds import SHEET_KINDS
from dispatchboard.spreadsheets.reading.headings import (
    Slot,
    Slots,
    check_slots,
    heading_line,
    kind_of,
    slots_of,
    without_lesser_names,
)
from dispatchboard.spreadsheets.reading.tables import Line, Table
from portal.refusals import Refused
from portal.wording import counted, listed

_NOTES = ("notes", "note", "readme", "read me", "instructions", "help", "about", "legend")
_SAMPLES = 3
_SAMPLED_ROWS = 200
_MOST_NEW_PLACES = 60
_IGNORED = Choice(IGNORE, "Ignore this column")


@dataclass(frozen=True, slots=True)
class Sheet:
    where: Where
    kind: Kind
    slots: Slots
    accounted_for: set[int]  # the columns that are read, or are known to be ignored
    lines: list[Line]


def recognise(table: Table, answers: Answers, findings: Findings) -> Sheet | None:
    """None for a sheet that is skipped. Whatever happens, the sheet is reported."""
    where, asked = table.where, answers.kinds.get(table.where.source)
    about = (where.source, where.file, where.sheet)
    headings = heading_line(table.lines) if table.lines else Line(0, [])
    # Printed reports repeat their headings on each page.
    lines = [
        one for one in table.lines if one.number > headings.number and one.cells != headings.cells
    ]
    chosen = next((kind for kind in SHEET_KINDS if kind.slug == asked and table.lines), None)
    kind = chosen or (kind_of(headings.cells) if table.lines else None)
    if not chosen and (why := "You chose to skip it." if asked == SKIP else _why_not(table, kind)):
        findings.sheets.append(SheetReport(*about, len(lines), SKIP, "Skipped", why))
        findings.notes.append(f"{where}: skipped. {why}")
        return None
    if not kind:
        findings.sheets.append(SheetReport(*about, len(lines)))
        raise Refused(_not_recognised(headings))

    sampled = lines[:_SAMPLED_ROWS]
    width = max(len(line.cells) for line in (headings, *sampled))
    cells = headings.cells + [""] * (width - len(headings.cells))
    columns = _Columns(kind, cells, answers.columns.get(where.source, {}))
    reports = columns.reports(sampled)
    findings.sheets.append(SheetReport(*about, len(lines), kind.slug, kind.label, columns=reports))
    check_slots(kind, columns.slots, cells)
    if ignored := [quoted(one.heading) for one in reports if one.heading and one.field == IGNORE]:
        findings.notes.append(f"{where}: ignored the column headed {listed(ignored)}.")
    if headings is not table.lines[0]:
        findings.notes.append(
            f"{where.in_row(headings.number)} holds the headings. The rows above it were skipped."
        )
    findings.notes.append(f"{where}: read {counted(len(lines), 'row')} as {kind.plural}.")
    return Sheet(where, kind, columns.slots, columns.accounted_for, lines)


def _why_not(table: Table, kind: Kind | None) -> str:
    """Why a workbook's sheet is passed over. A text file was sent on purpose, so never is."""
    if not table.where.sheet:
        return ""
    if not table.lines:
        return "It is empty."
    if table.is_hidden:
        return "It is hidden."
    if table.where.sheet.strip().casefold() in _NOTES:
        return "It holds notes."
    return "" if kind else "Its headings are not recognised."


def _not_recognised(headings: Line) -> str:
    if not headings.cells:
        return "It is empty. It needs a row of headings, like station, unit."
    seen = listed(quoted(cell) for cell in headings.cells[:6] if cell)
    return (
        f"Its headings are not recognised: {seen}. "
        "A roster needs station and unit. Run cards need box, due_1, due_2 and so on."
    )


class _Columns:
    def __init__(self, kind: Kind, headings: list[str], asked: dict[str, str]) -> None:
        self._headings = headings
        known = without_lesser_names(slots_of(kind, headings), headings)
        times = [*known.values()]
        # Of two columns that mean the same, neither is settled until a person picks one.
        self._settled = {at: slot for at, slot in known.items() if times.count(slot) == 1}
        self._offered = {slot.value: slot for slot in self._open_slots(kind)}
        answers = {at: asked.get(column_letter(at)) for at in range(len(headings))}
        assigned = {at: self._offered[to] for at, to in answers.items() if to in self._offered}
        ignored = {at for at, to in answers.items() if to == IGNORE}
        self.slots = {at: slot for at, slot in known.items() if at not in ignored} | assigned
        # Columns before the first that is read are margins, or a program's own row numbers.
        margin = range(min(self.slots, default=0))
        headed = (at for at, heading in enumerate(headings) if heading)
        self.accounted_for = {*self.slots, *ignored, *margin, *headed}

    def _open_slots(self, kind: Kind) -> list[Slot]:
        taken = set(self._settled.values())
        spare = min(len(self._headings) - len(taken), _MOST_NEW_PLACES)
        slots = []
        for column in kind.columns:
            slots.append(Slot(column))
            if column.shape is Shape.ORDER:
                deepest = sum(slot.column is column for slot in taken) + spare
                slots += [Slot(column, place) for place in range(1, deepest + 1)]
        return [slot for slot in slots if slot not in taken]

    def reports(self, lines: list[Line]) -> list[ColumnReport]:
        choices = [_IGNORED, *(Choice(one.value, one.label) for one in self._offered.values())]
        reports = []
        for at, heading in enumerate(self._headings):
            filled = (line.cells[at][:60] for line in lines if any(line.cells[at : at + 1]))
            samples = [*dict.fromkeys(filled)][:_SAMPLES]
            read_as, is_known = self.slots.get(at, _IGNORED), at in self._settled
            if heading or samples:
                about = (column_letter(at), heading[:60], samples, is_known)
                offered = [] if is_known else choices
                reports.append(ColumnReport(*about, read_as.value, read_as.label, offered))
        return reports
