"""A replay says what the live board said, whatever happened afterwards."""

import random
import re
from contextlib import suppress
from datetime import timedelta

import pytest
from django.http import QueryDict
from django.utils import timezone

from dispatchboard.actions.boxes import write_due_orders
from dispatchboard.board import feeds
from dispatchboard.board.views.lookup import draw_lookup
from dispatchboard.calls.actions.changes import close_call
from dispatchboard.calls.actions.undoing import undo
from dispatchboard.coverage.actions.move_ups import answer_move_up, request_move_up, send_home
from dispatchboard.models import Box, Call, LogEntry, MoveUp
from dispatchboard.queries.situation import current_situation
from portal.refusals import Refused
from staffing.models import DueOrder, Report, Schedule, Station, Unit
from staffing.rules.periods import Period
from staffing.rules.updates import BackInService, EndStaffing, NoCrew, OutOfService, Withdraw
from staffing.schedules.actions import end_schedule
from tests.calls import confirm, mark, prompt_on, start, use_rules
from tests.county import SYSTEM, editing_setup, keep_setup, send, staff, unit
from tests.staffing.schedules.shorthand import schedule

CREWED = ("MDC100", "RES101", "MDC200", "E11", "E1107")
STEPS = 70
TRIES = 5  # the rules refuse many a random deed


class Dice(random.Random):
    """Each `do_` method is one thing that can happen."""

    def row(self, rows):
        if rows := list(rows.order_by("pk")):
            return self.choice(rows)
        raise Refused("There is none yet.")

    def unit_id(self):
        return unit(self.choice(CREWED)).id

    def open_call(self):
        return self.row(Call.objects.filter(closed_at=None)).pk

    def do_report(self, now):
        staff(self.choice(CREWED), self.choice(["until 1800", "until 0600", "1800-0559"]))

    def do_cut(self, now):
        report = self.row(Report.objects.filter(ends__gt=now))
        no_crew = NoCrew(report.unit_id, Period(now, now + timedelta(hours=1)))
        send(
            self.choice([EndStaffing(report.unit_id), Withdraw(report.unit_id, report.pk), no_crew])
        )

    def do_schedule(self, now):
        schedule(self.choice(CREWED))

    def do_end_schedule(self, now):
        end_schedule(by=SYSTEM, schedule_id=self.row(Schedule.objects).pk, now=now)

    def do_outage(self, now):
        send(OutOfService(self.unit_id(), self.choice(["brakes", "tyre"])))

    def do_repair(self, now):
        send(BackInService(self.row(Unit.objects.filter(outages__ends=None, outages__gt=0)).pk))

    def do_call(self, now):
        start(box=self.choice(["0101", "0701"]))

    def do_confirm(self, now):
        if not prompt_on(call_id := self.open_call()):
            raise Refused("Nothing is due.")
        confirm(call_id)

    def do_respond(self, now):
        mark(self.choice(CREWED), "responding", self.open_call())

    def do_close(self, now):
        close_call(by=SYSTEM, call_id=self.open_call(), now=now)

    def do_undo(self, now):
        undo(by=SYSTEM, entry_id=self.row(LogEntry.objects.filter(pk__in=_last_two())).pk, now=now)

    def do_move_up(self, now):
        station = self.row(Station.objects.exclude(agency=None))
        move = request_move_up(by=SYSTEM, unit_id=self.unit_id(), station_id=station.pk, now=now)
        answer_move_up(by=SYSTEM, move_up_id=move.pk, accept=True, now=now)

    def do_send_home(self, now):
        send_home(by=SYSTEM, move_up_id=self.row(MoveUp.objects.filter(ends=None)).pk, now=now)

    def do_edit(self, now):
        order = self.sample(sorted(Station.objects.values_list("pk", flat=True)), 4)
        with editing_setup():
            write_due_orders({(self.row(Box.objects).pk, DueOrder.MAIN): order})
            Station.objects.filter(pk=order[0]).update(name=f"Hall {self.randrange(1000)}")
            Unit.objects.filter(call_sign="L11").update(retired=self.random() < 0.5)
        use_rules(self.choice(["augusta", "fauquier", "franklin"]))
        keep_setup()


def _last_two():
    return list(LogEntry.objects.order_by("-pk").values_list("pk", flat=True)[:2])


def without_worker(html):
    return re.sub(r'<p class="worker.*?</p>', "", html, flags=re.DOTALL).strip()


@pytest.mark.parametrize("seed", [1, 2])
def test_replay_equals_what_the_live_board_said_at_each_step(county, clock, signed_in, seed):
    dice, said, done = Dice(seed), {}, set()
    deeds = [name for name in vars(Dice) if name.startswith("do_")]
    keep_setup()
    for name in CREWED:
        staff(name, "until 1800")
    start()
    for deed in (one for _ in range(STEPS // len(deeds)) for one in dice.sample(deeds, len(deeds))):
        now = timezone.now() + timedelta(seconds=dice.choice([1, 40, 200, 400, 900]))
        clock.set(now.isoformat())
        for _ in range(TRIES):
            with suppress(Refused):
                getattr(dice, deed)(now)
                done.add(deed)
                break
        parts = feeds.console(now).parts
        live = {name: parts[name] for name in ("summary", "stations", "attention", "calls")}
        said[now] = live, draw_lookup(QueryDict("box=0101"), current_situation(now))
    assert done == set(deeds)

    chief = signed_in("chief")
    for moment, (live, next_due) in said.items():
        page = chief.get("/board/past/", {"at": moment.isoformat(), "box": "0101"}).context
        assert page["lookup"] == next_due, moment
        for name, html in live.items():
            assert page["parts"][name].strip() == without_worker(html), (moment, name)
