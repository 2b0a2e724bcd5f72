"""The coverage page, and what one of its cells opens to."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import UTC, datetime
from itertools import groupby

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils import timezone
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST, require_safe

from dispatchboard.coverage.actions.ahead_notices import choose_gap_notices
from dispatchboard.coverage.queries import outlook as queries
from dispatchboard.coverage.rules.ahead import Watch, area_name, watches
from dispatchboard.coverage.rules.ahead_notice import MINUTES_BEFORE
from dispatchboard.coverage.rules.outlook import HOUR, Cell, Row, areas, expected_at, hours_from
from dispatchboard.coverage.rules.outlook_cell import answers
from dispatchboard.queries.situation import current_situation
from portal.accounts.access import actor_for, requires
from portal.accounts.roles import Can
from portal.journal.queries import read_pulse
from staffing.rules.periods import DAY, Period
from staffing.rules.shifts import CountyClock

_SPANS = {1: "24 hours", 3: "3 days", queries.MOST_DAYS: f"{queries.MOST_DAYS} days"}


class Look:
    """One request for a page that keeps itself current by polling its own address."""

    def __init__(self, request: HttpRequest) -> None:
        self.request, now, pulse = request, timezone.now(), read_pulse()
        self.situation = current_situation(now, pulse)
        self.clock = self.situation.roster.clock
        self.version = f"{pulse.stamp}-{self.situation.now:%d%H%M%S}"
        self.heard_at = self.clock.to_the_second(now)
        self.watches = watches(self.situation.roster)

    @property
    def watch(self) -> Watch | None:
        asked = [one for one in self.watches if one.code == self.request.GET.get("need")]
        return next(iter(asked or self.watches), None)

    @property
    def is_current(self) -> bool:
        return self.request.GET.get("version") == self.version

    def unchanged(self) -> HttpResponse:
        return HttpResponse(status=204, headers={"Heard-At": self.heard_at})

    def answer(self, page: str, piece: str, context: dict[str, object]) -> HttpResponse:
        """The whole page or, to a poll, only its live piece."""
        shared = {
            "piece": piece,
            "version": self.version,
            "heard_at": self.heard_at,
            "drawn_at": self.clock.dated(self.situation.now),
            "roster": self.situation.roster,
            "watches": self.watches,
            "watch": self.watch,
        }
        template = piece if "version" in self.request.GET else page
        response = render(self.request, template, shared | context)
        response["Heard-At"] = self.heard_at
        return response


@dataclass(frozen=True, slots=True)
class ShownCell:
    cell: Cell
    when: str
    url: str


@never_cache
@require_safe
@requires(Can.SEE_BOARD)
def outlook(request: HttpRequest) -> HttpResponse:
    look = Look(request)
    if look.is_current:
        return look.unchanged()
    days = next((days for days in _SPANS if str(days) == request.GET.get("days")), 1)
    hours, zone = hours_from(look.situation, 24 * days), look.clock.zone
    rows = []
    if watch := look.watch:
        found = queries.outlook_rows(look.situation, watch.need, days)
        rows = [(row, _shown(look.clock, watch, row)) for row in found]
    context = {
        "spans": _SPANS,
        "days": days,
        "as_list": request.GET.get("view") == "table",
        "rows": rows,
        "dates": _dates(look.clock, hours),
        "hours": [f"{hour.start.astimezone(zone):%H}" for hour in hours],
        "clocks_change": len({hour.start.astimezone(zone).utcoffset() for hour in hours}) > 1,
        "is_subscribed": request.user.pk in queries.subscriber_ids(),
        "minutes_before": MINUTES_BEFORE,
    }
    return look.answer("coverage/outlook.html", "coverage/outlook_rows.html", context)


def _dates(clock: CountyClock, hours: Sequence[Period]) -> list[tuple[str, int]]:
    return [(day, len(list(its))) for day, its in groupby(clock.day(h.start) for h in hours)]


def _shown(clock: CountyClock, watch: Watch, row: Row) -> list[ShownCell]:
    url = reverse("dispatchboard:outlook_cell", args=[row.first_due or 0])
    return [
        ShownCell(
            cell,
            f"{_dated(clock, cell.period.start)} to {_dated(clock, cell.period.end)}",
            f"{url}?need={watch.code}&at={_key(cell.worst_at)}",
        )
        for cell in row.cells
    ]


def _dated(clock: CountyClock, instant: datetime) -> str:
    """With the zone's name, if the clocks read this time twice."""
    local = instant.astimezone(clock.zone)
    is_repeated = local.replace(fold=0).utcoffset() != local.replace(fold=1).utcoffset()
    return f"{clock.dated(instant)} {local:%Z}" if is_repeated else clock.dated(instant)


def _key(instant: datetime) -> str:
    return f"{instant.astimezone(UTC):%Y%m%dT%H%M%SZ}"


@never_cache
@require_safe
@requires(Can.SEE_BOARD)
def cell(request: HttpRequest, station_id: int) -> HttpResponse:
    look = Look(request)
    if look.is_current:
        return look.unchanged()
    now, first_due, watch = look.situation.now, station_id or None, look.watch
    week = Period(now, now + queries.MOST_DAYS * DAY)
    try:
        instant = max(now, datetime.strptime(request.GET.get("at", ""), "%Y%m%dT%H%M%S%z"))
    except ValueError:
        instant = week.end
    boxes = areas(look.situation, watch.need).get(first_due) if watch else None
    context: dict[str, object] = {"most_days": queries.MOST_DAYS}
    if watch and boxes and instant in week:
        then = expected_at(queries.with_week_ahead(look.situation), instant)
        context |= {
            "area": area_name(then.roster, first_due),
            "when": _dated(look.clock, instant),
            "answers": answers(then, watch.need, boxes),
            "earlier": instant > now and _key(instant - HOUR),
            "later": instant + HOUR in week and _key(instant + HOUR),
        }
    return look.answer("coverage/outlook_cell.html", "coverage/outlook_answers.html", context)


@require_POST
@requires(Can.SEE_BOARD)
def notices(request: HttpRequest) -> HttpResponse:
    wanted = request.POST.get("wanted") == "yes"
    choose_gap_notices(by=actor_for(request), wanted=wanted, now=timezone.now())
    messages.success(request, f"Your notice of gaps is {'on' if wanted else 'off'}.")
    return redirect("dispatchboard:outlook")
