"""Whatever happens in whatever order, the promises about units and crews hold."""

from contextlib import ExitStack, suppress
from datetime import timedelta

import pytest
from django.db import transaction
from hypothesis import HealthCheck, settings
from hypothesis import strategies as st
from hypothesis.stateful import (
    RuleBasedStateMachine,
    initialize,
    invariant,
    rule,
    run_state_machine_as_test,
)

from dispatchboard.calls.actions.changes import cancel_unanswered, close_call, send_unit
from dispatchboard.calls.actions.prompts import confirm_prompt
from dispatchboard.calls.actions.starting import start_call
from dispatchboard.calls.actions.statuses import mark_unit
from dispatchboard.calls.actions.undoing import undo
from dispatchboard.calls.queries.calls import load_calls
from dispatchboard.calls.queries.procedure import current_procedure
from dispatchboard.calls.rules.events import Kind
from dispatchboard.calls.rules.presets import PRESETS
from dispatchboard.calls.rules.prompts import due_prompt
from dispatchboard.calls.rules.recommending import CallRequest
from dispatchboard.calls.rules.statuses import Mark, UnitWord
from dispatchboard.models import Box, Call, LogEntry, UnitActivity
from dispatchboard.queries.run_cards import current_run_cards
from dispatchboard.queries.situation import load_situation
from portal.refusals import Refused
from staffing.queries.roster import current_roster
from staffing.rules.crews import Crew
from staffing.rules.periods import Period
from staffing.rules.updates import BackInService, EndStaffing, OutOfService, Staffed
from tests.calls import use_rules
from tests.county import SYSTEM, add_unit, at, editing_setup, send, unit

AMBULANCES = ("100", "101", "200", "M1107")
SIGNS = ("E1107", *AMBULANCES, "E11", "Q71", "BC1")
ONE_CREW = {"E1107", "M1107"}
DUAL_BOX = "0701"

signs = st.sampled_from(SIGNS)
few = st.sets(signs, max_size=3)
picks = st.integers(0, 7)
boxes = st.sampled_from(["0101", DUAL_BOX])
call_types = st.sampled_from(["Chest pain", "Sick person", "Traffic crash", "First alarm"])


class Day(RuleBasedStateMachine):
    """Keeps its own account of staffing, so that it never asks the engine what is available."""

    def __init__(self, seen):
        super().__init__()
        self.seen, self.now, self.roster = seen, at("12:00"), current_roster()
        self.crewed_until, self.out_of_service = {}, set()
        self.undoing = ExitStack()
        self.undoing.enter_context(transaction.atomic())
        self.undoing.callback(transaction.set_rollback, True)

    def teardown(self):
        self.undoing.close()

    def calls(self):
        return load_calls(Call.objects.all(), self.roster)

    def open_call(self, pick):
        calls = [call for call in self.calls() if not call.closed_at]
        return calls[pick % len(calls)] if calls else None

    def away(self):
        rows = UnitActivity.objects.filter(ends=None)
        return dict(rows.values_list("unit__call_sign", "status"))

    def act(self, action, *, swapped=None, **arguments):
        """Any error but `Refused` fails the test, as does sending what could not go."""
        away = self.away()
        try:
            entry = action(by=SYSTEM, now=self.now, **arguments)
        except Refused:
            assert self.away() == away
            return None
        self.seen.add(action.__name__)
        if swapped:
            away[swapped] = "clear"
            if swapped not in self.away() or self.away()[swapped] == "dispatched":
                del away[swapped]
        for event in entry.events.filter(kind=Kind.DISPATCH).order_by("id"):
            sign = event.unit.call_sign
            assert self.now < self.crewed_until.get(sign, self.now)
            assert sign not in self.out_of_service
            assert away.get(sign, "clear") == "clear"
            if sign in ONE_CREW and sign not in away:
                assert not ONE_CREW & away.keys()
            away[sign] = "dispatched"
        return entry

    @initialize(unstaffed=few, box=boxes, call_type=call_types, silent=few)
    def begin(self, unstaffed, box, call_type, silent):
        for sign in SIGNS:
            if sign not in unstaffed:
                self.staff(sign, minutes=600, enough=True)
        # Two calls and a round of prompts, so that even a short day has something to get wrong.
        self.call(box, call_type, silent=set(SIGNS))
        self.call("0101", "Chest pain", silent=silent)
        self.wait_and_confirm(8)

    @rule(sign=signs, minutes=st.sampled_from([600, 5]), enough=st.booleans())
    def staff(self, sign, minutes, enough):
        period = Period(self.now, self.now + timedelta(minutes=minutes))
        level = self.roster.level_named("Medic").id if sign in AMBULANCES else None
        send(Staffed(unit(sign).id, period, level, Crew(3 if enough else 0)), now=self.now)
        self.crewed_until[sign] = period.end if enough else self.now

    @rule(sign=signs, broken=st.booleans())
    def stand_down(self, sign, broken):
        if broken:
            update = BackInService if sign in self.out_of_service else OutOfService
            self.out_of_service ^= {sign}
        else:
            update, self.crewed_until[sign] = EndStaffing, self.now
        with suppress(Refused):
            send(update(unit(sign).id), now=self.now)

    @rule(box=boxes, call_type=call_types, silent=few)
    def call(self, box, call_type, silent):
        plan = current_procedure().find_call_type(call_type)
        entry = self.act(start_call, request=CallRequest(plan, current_run_cards().by_number[box]))
        for event in entry.events.filter(kind=Kind.DISPATCH).order_by("id"):
            if event.unit.call_sign not in silent:
                self.any_unit_says(0, event.unit.call_sign, Mark.RESPONDING)

    @rule(minutes=st.sampled_from([6, 0, 1, 5, 8]))
    def wait_and_confirm(self, minutes):
        self.now += timedelta(minutes=minutes)
        for call in self.calls():
            if prompt := due_prompt(call, load_situation(self.now), self.now):
                entry = self.act(confirm_prompt, call_id=call.id, prompt_key=prompt.key)
                for event in entry.events.filter(kind=Kind.RETONE):
                    self.seen.add("retone")
                    coming = [u for u in call.units.values() if u.need == event.need and u.fills]
                    is_short = len(coming) < call.needs[event.need].count
                    assert is_short or call.terms.card.number == DUAL_BOX

    @rule(pick=picks, sign=signs, mark=st.sampled_from([Mark.RESPONDING, *Mark]))
    def any_unit_says(self, pick, sign, mark):
        call = self.open_call(pick) if pick % 2 else None
        self.act(mark_unit, word=UnitWord(unit(sign).id, mark), call_id=call and call.id)

    @rule(pick=picks, mark=st.sampled_from([Mark.RESPONDING] * 4 + [*Mark]))
    def a_unit_that_is_out_says(self, pick, mark):
        if away := sorted(self.away()):
            self.any_unit_says(0, away[pick % len(away)], mark)

    @rule(pick=picks, sign=signs, swap=st.booleans())
    def send_by_hand(self, pick, sign, swap):
        if call := self.open_call(pick):
            on_it = [one.id for one in call.units.values() if one.is_on_call]
            old = on_it[pick % len(on_it)] if swap and on_it else None
            swapped = old and self.roster.units[old].call_sign
            self.act(
                send_unit, swapped=swapped, call_id=call.id, unit_id=unit(sign).id, instead_of=old
            )

    @rule(pick=picks)
    def undo_an_entry(self, pick):
        entries = list(LogEntry.objects.order_by("-id").values_list("id", flat=True))
        self.act(undo, entry_id=entries[pick % len(entries)])

    @rule(pick=picks, action=st.sampled_from([close_call, cancel_unanswered]))
    def finish(self, pick, action):
        if call := self.open_call(pick):
            self.act(action, call_id=call.id)

    @invariant()
    def each_unit_is_on_one_call_at_most_and_the_call_and_the_unit_agree(self):
        listed = [
            (one.id, call.id, "dispatched" if one.status is Kind.DISPATCH else one.status)
            for call in self.calls()
            for one in call.units.values()
            if one.is_on_call
        ]
        doing = UnitActivity.objects.filter(ends=None, call__isnull=False)
        assert sorted(listed) == sorted(doing.values_list("unit_id", "call_id", "status"))
        assert len({unit_id for unit_id, *_ in listed}) == len(listed)
        assert not doing.exclude(call__closed_at=None).exists()

    @invariant()
    def the_one_crew_is_never_awaited_in_both_its_units(self):
        waiting = UnitActivity.objects.filter(ends=None, left_quarters=False)
        assert waiting.filter(unit__call_sign__in=ONE_CREW).count() <= 1


@pytest.mark.parametrize("preset", PRESETS)
def test_nothing_is_sent_twice_or_without_a_crew_on_any_day(county, preset):
    use_rules(preset)
    add_unit("Q71", "R2", "Quint")
    with editing_setup():
        stations = {"dual_first": unit("E1107").station_id, "dual_second": unit("200").station_id}
        Box.objects.filter(number=DUAL_BOX).update(**stations)
    seen = set()
    quick = settings(max_examples=8, stateful_step_count=30, suppress_health_check=HealthCheck)
    run_state_machine_as_test(lambda: Day(seen), settings=quick)
    assert seen >= {"start_call", "mark_unit"}
    assert ("retone" in seen) == (preset == "augusta")
