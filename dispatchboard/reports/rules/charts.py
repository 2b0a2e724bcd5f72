"""The figures as bar charts. Each is a table, with a drawing in each row."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import accumulate

from dispatchboard.reports.rules.answers import Outcome
from dispatchboard.reports.rules.figures import SHIFT_OUTCOMES, Figures, Report, together

Values = Sequence[float | None]


@dataclass(frozen=True, slots=True)
class Bar:
    """In hundredths of the drawing."""

    tone: str
    x: float
    y: float
    width: float
    height: float


@dataclass(frozen=True, slots=True)
class Row:
    label: str
    agency_id: int | None
    cells: list[str]
    bars: list[Bar]


@dataclass(frozen=True, slots=True)
class Chart:
    columns: dict[str, str]  # each heading, with its bar's tone or "" if it is not drawn
    rows: list[Row]
    total: list[str]  # empty unless there are several agencies


def charts(report: Report) -> dict[str, Chart]:
    agencies = list(report.agencies.values())
    total = together("All", agencies)

    def by_agency(
        columns: dict[str, str],
        read: Callable[[Figures], Values],
        write: Callable[[float], str] = str,
        *,
        stacked: bool = True,
    ) -> Chart:
        rows = [(one.name, one.agency_id, read(one)) for one in agencies]
        foot = _cells(read(total), write) if len(agencies) > 1 else []
        return Chart(columns, _rows(rows, columns, write, stacked=stacked), foot)

    day_and_night = {"Day": "light", "Night": "dark"}
    levels = [(level, None, total.staffed_hours(level)) for level in report.levels]
    return {
        "shifts": by_agency(
            {"On time": "light", "Late": "warn", "Not at all": "bad"},
            lambda one: [one.shifts[outcome] for outcome in SHIFT_OUTCOMES],
        ),
        "staffed": Chart(day_and_night, _rows(levels, day_and_night, _hours, stacked=True), []),
        "calls": by_agency(
            {"On time": "light", "Late": "warn", "Declined": "dark", "Never": "bad"}
            | {"Not needed": "", "Missed while staffed": ""},
            lambda one: [*map(one.calls, Outcome), one.missed_while_staffed],
        ),
        "en_route": by_agency(
            {"Median": "dark", "90th percentile": "light"},
            lambda one: one.en_route_seconds,
            _minutes,
            stacked=False,
        ),
        "gaps": by_agency(
            {need: ("bad", "warn", "dark")[n % 3] for n, need in enumerate(report.needs)},
            lambda one: [one.gap_hours(need) for need in report.needs],
            _hours,
            stacked=False,
        ),
    }


def _rows(
    rows: Sequence[tuple[str, int | None, Values]],
    columns: dict[str, str],
    write: Callable[[float], str],
    *,
    stacked: bool,
) -> list[Row]:
    """All on one scale, leaving out rows with nothing to say."""
    tones = [tone for tone in columns.values() if tone]
    rows = [row for row in rows if any(row[2]) or (not stacked and 0 in row[2])]
    drawn = [[value or 0 for value in values[: len(tones)]] for _, _, values in rows]
    longest = max((sum(one) if stacked else max(one) for one in drawn), default=0) or 1
    return [
        Row(label, pk, _cells(values, write), _bars(tones, one, longest, stacked=stacked))
        for (label, pk, values), one in zip(rows, drawn, strict=True)
    ]


def _bars(tones: list[str], values: list[float], longest: float, *, stacked: bool) -> list[Bar]:
    widths = [100 * value / longest for value in values]
    lefts, height = [0, *accumulate(widths)], 100 / len(tones)
    return [
        Bar(tone, lefts[n], 0, width, 100) if stacked else Bar(tone, 0, n * height, width, height)
        for n, (tone, width) in enumerate(zip(tones, widths, strict=True))
        if width
    ]


def _cells(values: Values, write: Callable[[float], str]) -> list[str]:
    return ["–" if value is None else write(value) for value in values]


def _hours(hours: float) -> str:
    return f"{hours:,.1f}"


def _minutes(seconds: float) -> str:
    return "{}:{:02}".format(*divmod(round(seconds), 60))
